<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %msg%n</pattern>
    </encoder>
  </appender>

  <!-- A log that nobody drains must never hold up a bus: past this many lines, lines are dropped. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>1024</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>

  <logger name="dev.wetwell" level="INFO"/>

  <!-- We report these libraries' failures ourselves, once and in plain words. -->
  <logger name="com.ghgande" level="OFF"/>
  <logger name="com.pi4j" level="OFF"/>
  <logger name="org.eclipse.milo" level="OFF"/>
  <logger name="io.moquette" level="OFF"/>
  <logger name="io.javalin" level="OFF"/>
  <logger name="org.eclipse.jetty" level="OFF"/>

  <root level="ERROR">
    <appender-ref ref="queue"/>
  </root>
</configuration>
