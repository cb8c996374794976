package dev.wetwell.engineering.init;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.value.Ids;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.controller.unit.VolumeUnit;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.foundation.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The answers so far. Each is checked as it is given, against those before it. */
public final class InitAnswers {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern ONE_LINE = Pattern.compile("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]{1,100}");

  private final Map<Question, String> given = new EnumMap<>(Question.class);
  private final Map<Question, Double> quantities = new EnumMap<>(Question.class);

  /** Whether the earlier answers leave this question open. */
  public boolean needs(Question question) {
    return switch (question) {
      case DEPTH -> false;
      case OVERFLOW -> !given.containsKey(Question.DEPTH);
      case HOST -> io() == IoKind.MODBUS_TCP;
      case PORT -> io() != IoKind.GPIO;
      default -> true;
    };
  }

  /** An answer that goes with the earlier ones. */
  public String suggestion(Question question) {
    return switch (question) {
      case ID -> "station";
      case NAME -> text(Question.ID);
      case SERVICE -> "wastewater";
      case UNITS -> "si";
      case PUMPS -> "2";
      case CAPACITY -> units().isSi() ? "30 L/s" : "450 gpm";
      case DIAMETER -> DraftLevels.usualDiameter(units(), si(Question.CAPACITY));
      case BOTTOM -> "0 " + units().symbol(Measure.LEVEL);
      case DEPTH -> levels().length(levels().usualDepthM());
      case OVERFLOW -> levels().length(si(Question.BOTTOM) + levels().usualDepthM());
      case LEVEL -> "transducer";
      case IO -> IoKind.MODBUS_TCP.word();
      case HOST -> LOOPBACK;
      case PORT -> io() == IoKind.MODBUS_RTU ? "/dev/ttyUSB0" : suitsRig() ? "5020" : "502";
    };
  }

  /** Takes the answer, or says what is wrong with it. Questions come in their order. */
  public void give(Question question, String typed) throws BadInput {
    given.put(question, checked(question, TextFile.tidy(typed).strip()));
  }

  /** Whether {@code rig} can stand in for the I/O as it is addressed. */
  public boolean suitsRig() {
    return io() == IoKind.MODBUS_TCP
        && List.of(LOOPBACK, "localhost", "::1").contains(Words.lower(text(Question.HOST)));
  }

  /** The station file, which has been read back without a problem. */
  public String stationFile() throws BadInput {
    String text = new StationText(this).write();
    StationFile.parse("the new file", text);
    return text;
  }

  String text(Question question) {
    return Objects.requireNonNull(given.get(question), question.name());
  }

  double si(Question question) {
    return Objects.requireNonNull(quantities.get(question), question.name());
  }

  UnitSystem units() {
    return text(Question.UNITS).equals("si")
        ? UnitSystem.SI
        : UnitSystem.US.with(VolumeUnit.GALLON);
  }

  int pumps() {
    return Integer.parseInt(text(Question.PUMPS));
  }

  boolean floatsOnly() {
    return text(Question.LEVEL).equals("floats");
  }

  IoKind io() {
    return IoKind.valueOf(text(Question.IO).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  DraftLevels levels() {
    return new DraftLevels(
        units(), pumps(), si(Question.CAPACITY), si(Question.DIAMETER), si(Question.BOTTOM));
  }

  private String checked(Question question, String text) throws BadInput {
    return switch (question) {
      case ID -> expect(text, Ids.isValid(text), "an id of up to 32 letters, digits, _, - and .");
      case NAME ->
          expect(text, ONE_LINE.matcher(text).matches(), "one line of 1 to 100 characters");
      case SERVICE -> word(text, List.of("wastewater", "stormwater"));
      case UNITS -> word(text, List.of("si", "us"));
      case PUMPS -> whole(text, 8);
      case CAPACITY -> atLeast(question, text, Quantity.FLOW, "0.1 L/s");
      case DIAMETER -> atLeast(question, text, Quantity.LENGTH, "0.3 m");
      case BOTTOM -> {
        quantities.put(question, Quantity.LENGTH.parse(text));
        yield text;
      }
      case DEPTH -> {
        String overflow = levels().length(si(Question.BOTTOM) + Quantity.LENGTH.parse(text));
        give(Question.OVERFLOW, overflow);
        yield text;
      }
      case OVERFLOW -> {
        quantities.put(question, Quantity.LENGTH.parse(text));
        levels().checkFitsBelow(si(question));
        yield text;
      }
      case LEVEL -> word(text, List.of("transducer", "floats"));
      case IO -> ioWithEnoughLines(word(text, IoKind.names()));
      case HOST ->
          expect(
              text, Address.parseHost(text).isPresent(), "a host name or IP address, with no port");
      case PORT ->
          io() == IoKind.MODBUS_RTU
              ? expect(text, text.matches("/[ -~]{1,255}"), "the whole path of a serial port")
              : whole(text, 65_535);
    };
  }

  private String ioWithEnoughLines(String word) throws BadInput {
    if (word.equals(IoKind.GPIO.word())) {
      PiPanel.checkRoomFor(pumps(), floatsOnly());
    }
    return word;
  }

  private String atLeast(Question question, String text, Quantity kind, String least)
      throws BadInput {
    quantities.put(question, kind.parse(text));
    return expect(text, si(question) >= kind.parse(least), "at least " + least);
  }

  private static String whole(String text, int most) throws BadInput {
    boolean fits = text.matches("[1-9]\\d{0,5}") && Integer.parseInt(text) <= most;
    return expect(text, fits, "a whole number from 1 to " + most);
  }

  private static String word(String text, List<String> words) throws BadInput {
    int index = words.stream().map(Words::squeezed).toList().indexOf(Words.squeezed(text));
    expect(text, index >= 0, Words.either(words));
    return words.get(index);
  }

  private static String expect(String text, boolean holds, String expected) throws BadInput {
    if (!holds) {
      throw new BadInput("found " + Words.quoted(text) + "; expected " + expected);
    }
    return text;
  }
}
