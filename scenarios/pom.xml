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

  <artifactId>wetwell-scenarios</artifactId>
  <description>The behaviour stories and the fault campaign</description>

  <dependencies>
    <dependency>
      <groupId>dev.wetwell</groupId>
      <artifactId>wetwell-engineering</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- The campaign needs the optimising compiler, but is over before deep inlining would pay. -->
    <argLine>-XX:+UseSerialGC -XX:MaxInlineLevel=5 -XX:FreqInlineSize=100 -XX:InlineSmallCode=600</argLine>
  </properties>
</project>
