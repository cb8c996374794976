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

  <artifactId>wetwell-bench</artifactId>
  <description>Benchmarks and the soak</description>

  <dependencies>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-deploy</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.milo</groupId>
      <artifactId>milo-sdk-client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-deploy</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-scenarios</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-historian</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
