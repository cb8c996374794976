package dev.wetwell.hmi.sparkplug;

import dev.wetwell.controller.point.Point;
import dev.wetwell.hmi.sample.Sample;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertySet;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertyValue;

/** Points as Sparkplug metrics. Each has its name and type, so it can be read without the birth. */
final class SparkplugMetrics {
  static final String BD_SEQ = "bdSeq";
  static final String REBIRTH = "Node Control/Rebirth";

  // The only three codes that Sparkplug allows.
  private static final int BAD = 0;
  private static final int GOOD = 192;
  private static final int STALE = 500;

  private SparkplugMetrics() {}

  /** For a birth: with all that a host needs to make a tag of it. */
  static Metric described(Sample sample, boolean writable) {
    Point point = sample.point();
    Metric.Builder metric = valued(sample);
    PropertySet.Builder properties = metric.getPropertiesBuilder();
    if (!point.unit().isEmpty()) {
      properties.addKeys("engUnit").addValues(text(point.unit()));
    }
    Point.Range range = point.range();
    if (range != null) {
      properties.addKeys("engLow").addValues(number(range.low()));
      properties.addKeys("engHigh").addValues(number(range.high()));
    }
    properties.addKeys("Documentation").addValues(text(point.description()));
    properties.addKeys("readOnly").addValues(property(DataType.Boolean).setBooleanValue(!writable));
    return metric.build();
  }

  static Metric current(Sample sample) {
    return valued(sample).build();
  }

  static Metric historical(Sample sample) {
    return valued(sample).setIsHistorical(true).build();
  }

  static Metric.Builder bdSeq(int number) {
    return named(BD_SEQ, DataType.Int64).setLongValue(number);
  }

  static Metric.Builder rebirth() {
    return named(REBIRTH, DataType.Boolean).setBooleanValue(false);
  }

  private static Metric.Builder valued(Sample sample) {
    Metric.Builder metric =
        named(sample.point().id(), type(sample.point())).setTimestamp(sample.time().toEpochMilli());
    Object value = sample.value();
    if (value == null) {
      metric.setIsNull(true);
    } else {
      switch (sample.point().type()) {
        case BOOLEAN -> metric.setBooleanValue((Boolean) value);
        case INTEGER -> metric.setLongValue(((Number) value).longValue());
        case NUMBER -> metric.setDoubleValue(((Number) value).doubleValue());
        case TEXT -> metric.setStringValue(value.toString());
      }
    }
    int quality =
        switch (sample.quality()) {
          case GOOD -> GOOD;
          case UNCERTAIN -> STALE;
          case BAD -> BAD;
        };
    metric
        .getPropertiesBuilder()
        .addKeys("Quality")
        .addValues(property(DataType.Int32).setIntValue(quality));
    return metric;
  }

  private static DataType type(Point point) {
    return switch (point.type()) {
      case BOOLEAN -> DataType.Boolean;
      case INTEGER -> DataType.Int64;
      case NUMBER -> DataType.Double;
      case TEXT -> DataType.String;
    };
  }

  private static Metric.Builder named(String name, DataType type) {
    return Metric.newBuilder().setName(name).setDatatype(type.getNumber());
  }

  private static PropertyValue.Builder text(String text) {
    return property(DataType.String).setStringValue(text);
  }

  private static PropertyValue.Builder number(double number) {
    return property(DataType.Double).setDoubleValue(number);
  }

  private static PropertyValue.Builder property(DataType type) {
    return PropertyValue.newBuilder().setType(type.getNumber());
  }
}
