<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith-platform</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>otolith-model</artifactId>
  <description>Records a process model on its data, and fits it.</description>

  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-input</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
