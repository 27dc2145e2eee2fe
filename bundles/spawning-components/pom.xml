<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith-bundles</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>otolith-spawning-components</artifactId>
  <description>Surveys of the components of a spawning stock, as a kind of observation.</description>
</project>
