<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.wetwell</groupId>
    <artifactId>wetwell</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wetwell-config</artifactId>
  <description>Station files into typed values</description>

  <dependencies>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-foundation</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-hydraulics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.harrel</groupId>
      <artifactId>json-schema</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
