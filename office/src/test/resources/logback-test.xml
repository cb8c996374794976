<configuration>
  <!-- No appender: the tests that care about the log collect it themselves. -->
  <root level="INFO"/>
</configuration>
