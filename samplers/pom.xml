<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.exacta</groupId>
    <artifactId>exacta-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>exacta-samplers</artifactId>
  <name>Exacta samplers</name>
  <description>Pseudo-marginal Metropolis-Hastings and its warm-up.</description>
  <properties>
    <module.name>org.exacta.samplers</module.name>
    <!-- All its packages are internal. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.exacta</groupId>
      <artifactId>exacta-sampler-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.exacta</groupId>
      <artifactId>exacta-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
