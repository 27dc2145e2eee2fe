<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>otolith-bundles</artifactId>
  <packaging>pom</packaging>
  <description>All the science, a bundle per family.</description>

  <modules>
    <module>population</module>
    <module>recruitment</module>
    <module>mortality</module>
    <module>selectivity</module>
    <module>parameters</module>
    <module>normal</module>
    <module>multinomial</module>
    <module>dirichlet</module>
    <module>logistic-normal</module>
    <module>weighting</module>
    <module>control-rules</module>
    <module>great-lakes</module>
    <module>recruitment-scenarios</module>
    <module>advice</module>
    <module>mse</module>
    <module>report-files</module>
    <module>report-html</module>
    <module>compare</module>
    <module>import-lowestoft</module>
    <module>prepare</module>
    <module>study</module>
    <module>spatial</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
