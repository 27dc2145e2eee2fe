<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith-bundles</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>otolith-diagnostics</artifactId>
  <description>Retrospective analysis, residuals, profiles, jitters, sensitivities and the self-test.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
