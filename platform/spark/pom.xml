<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>otolith-spark</artifactId>
  <description>The optional part that runs replicates on Apache Spark. -Pspark builds it.</description>

  <properties>
    <part>${project.build.directory}/spark</part>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.1.4</version>
      <exclusions>
        <!-- 70 MB that only a history server or a shuffle service would use. -->
        <exclusion>
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>part</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <sync todir="${part}/jars">
                  <mappedresources>
                    <restrict>
                      <path refid="maven.runtime.classpath"/>
                      <name name="*.jar"/>
                    </restrict>
                    <flattenmapper/>
                  </mappedresources>
                </sync>
                <copy file="src/main/part/jvm.options" todir="${part}"/>
                <copy file="${project.build.directory}/${project.build.finalName}.jar"
                    tofile="${part}/otolith-spark.jar" overwrite="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
