<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>otolith-platform</artifactId>
  <packaging>pom</packaging>
  <description>The host that bundles run in.</description>

  <modules>
    <module>engine</module>
    <module>input</module>
    <module>model</module>
    <module>host</module>
    <module>run</module>
    <module>cli</module>
    <module>server</module>
    <module>testkit</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>spark</id>
      <modules>
        <module>spark</module>
      </modules>
    </profile>
  </profiles>
</project>
