<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.exacta</groupId>
    <artifactId>exacta-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>exacta-formula</artifactId>
  <name>Exacta formulas</name>
  <description>Turns a formula in the syntax of brms into a regression.</description>

  <properties>
    <module.name>org.exacta.formula</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.exacta</groupId>
      <artifactId>exacta-sampler-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.exacta</groupId>
      <artifactId>exacta-estimators</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
