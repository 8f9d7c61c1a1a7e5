<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.exacta</groupId>
    <artifactId>exacta-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>exacta-examples</artifactId>
  <name>Exacta examples</name>
  <description>The bundled models and the example scripts.</description>
  <properties>
    <module.name>org.exacta.examples</module.name>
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
    <dependency>
      <groupId>org.exacta</groupId>
      <artifactId>exacta-workflow</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.exacta</groupId>
      <artifactId>exacta-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
