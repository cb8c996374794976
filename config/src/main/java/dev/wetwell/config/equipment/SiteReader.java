package dev.wetwell.config.equipment;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.device.Terminals;
import dev.wetwell.config.device.Wires;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteOutput;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code site}: named inputs, and the outputs that follow them. */
public final class SiteReader {
  private static final int MAX_INPUTS = 32;

  private static final String WELL = "well";

  /** The default deadband, as a share of the range. */
  private static final double DEADBAND = 0.01;

  private static final Kind READING = Kind.like("20 %LEL", "0.3 m");
  private static final Keys NAMES =
      new Keys()
          .key("id", Ids.KIND, "Names its points and alarms")
          .key("name", new Kind.Text(100), "For its alarms; by default its id")
          .key(
              "in_maintenance",
              Kind.words("alarm", "quiet"),
              "alarm",
              "Whether its alarms are quiet while the station is under maintenance");
  private static final Keys LIMITS =
      new Keys()
          .key("high", READING, "The limit of its high alarm")
          .key("low", READING, "The limit of its low alarm")
          .key("deadband", READING, "How far it must come back to clear")
          .key("delay", Kind.TIME, "5 s", "Before its alarms are raised, and clear");
  private static final Keys CONTACT =
      NAMES
          .key("input", Wires.CONTACT, "Its wire")
          .key("alarm", Kind.words("on", "off", "none"), "on", "The state that is an alarm")
          .key("delay", Kind.TIME, "1 s", "Before its alarm is raised, and clears");
  private static final Keys ANALOG =
      NAMES
          .key("input", Wires.ANALOG_IN, "Its wire")
          .key("signal", LevelReader.SIGNAL, "What it sends")
          .and(Terminals.scaling(READING))
          .and(LIMITS);
  private static final Keys DIFFERENCE =
      NAMES
          .key("of", Ids.KIND, "An earlier input, or well")
          .key("minus", Ids.KIND, "Another, in the same unit")
          .and(LIMITS);
  private static final Kind INPUT = Kind.anyOf(CONTACT, ANALOG, DIFFERENCE);
  private static final Keys OUTPUT =
      new Keys()
          .key("id", Ids.KIND, "Names its point")
          .key("output", Wires.RELAY, "Its wire")
          .key("follows", Ids.KIND, "An input, or well for the level")
          .key("on_at", READING, "The value at which it comes on")
          .key("off_at", READING, "The value at which it goes off")
          .key("run_on", Kind.TIME, "0 s", "How long it stays on afterwards")
          .key("when_unknown", Kind.words("hold", "on", "off"), "hold", "With its input unknown");

  static final Kind INPUT_IDS = Kind.oneOrList("site inputs", 0, MAX_INPUTS, Ids.KIND);
  public static final Keys KEYS =
      new Keys()
          .key("inputs", Kind.list("inputs", 0, MAX_INPUTS, INPUT), "Contacts and analog values")
          .key("outputs", Kind.list("outputs", 0, 16, OUTPUT), "Relays that follow an input");

  private final ReaderContext context;
  private final List<SiteInput> inputs = new ArrayList<>();
  private final List<SiteOutput> outputs = new ArrayList<>();

  public SiteReader(Value value, ReaderContext context) {
    this.context = context;
    Section site = value.section();
    for (Value item : site.get("inputs").list()) {
      boolean analog = item.peek("range").isGiven() || item.peek("counts").isGiven();
      inputs.add(
          item.peek("of").isGiven() ? difference(item) : analog ? analog(item) : contact(item));
    }
    site.get("outputs").list().forEach(item -> outputs.add(output(item)));
  }

  public SiteSettings settings() {
    return new SiteSettings(List.copyOf(inputs), List.copyOf(outputs));
  }

  /** The places of the inputs that a pump's {@code permissives} name. */
  List<Integer> permissives(Value value) {
    List<Integer> places = new ArrayList<>();
    for (Value item : value.list()) {
      place(item, false)
          .ifPresent(
              place -> {
                if (inputs.get(place).high().isEmpty() && inputs.get(place).low().isEmpty()) {
                  item.report(
                      inputs.get(place).id() + " has no alarm, so it could never hold a pump");
                }
                places.add(place);
              });
    }
    return List.copyOf(places);
  }

  private SiteInput contact(Value item) {
    Section keys = item.section(CONTACT);
    String id = id(keys);
    String alarm = keys.get("alarm").word().orElseThrow();
    return new SiteInput(
        id,
        keys.get("name").textOr(id),
        new SiteInput.Contact(context.terminals().contact(keys.get("input"), id)),
        Measure.NONE,
        "",
        alarm.equals("on") ? OptionalDouble.of(0.5) : OptionalDouble.empty(),
        alarm.equals("off") ? OptionalDouble.of(0.5) : OptionalDouble.empty(),
        0,
        keys.get("delay").durationMs(),
        isQuiet(keys));
  }

  private SiteInput analog(Value item) {
    Section keys = item.section(ANALOG);
    String id = id(keys);
    SiteUnit unit = SiteUnit.of(keys.get("range").pair("[0 %LEL, 100 %LEL]").get(1));
    Input input = context.terminals().analog(keys.get("input"), id);
    Scale scale = context.terminals().scale(keys, unit::read, "[0 %LEL, 100 %LEL]");
    SiteInput read =
        limited(
            id,
            keys,
            new SiteInput.Analog(input, LevelReader.signal(keys.get("signal")), scale),
            unit,
            DEADBAND * Math.abs(scale.to() - scale.from()));
    checkWithin(keys.get("high"), read.high(), scale);
    checkWithin(keys.get("low"), read.low(), scale);
    return read;
  }

  private SiteInput difference(Value item) {
    Section keys = item.section(DIFFERENCE);
    String id = id(keys);
    int of = place(keys.get("of"), true).orElse(SiteSettings.WELL);
    int minus = place(keys.get("minus"), true).orElse(of);
    SiteUnit unit = unit(of);
    if (!keys.get("of").isRefused()
        && (!unit.equals(unit(minus)) || unit.equals(SiteUnit.CONTACT))) {
      keys.get("minus").refuse("an analog input in the same unit as the one under of");
    }
    return limited(
        id,
        keys,
        new SiteInput.Difference(of, minus),
        unit,
        unit.equals(SiteUnit.LEVEL) ? 0.02 : 0);
  }

  private static SiteInput limited(
      String id, Section keys, SiteInput.Source source, SiteUnit unit, double deadband) {
    OptionalDouble high = unit.readIfGiven(keys.get("high"));
    OptionalDouble low = unit.readIfGiven(keys.get("low"));
    if (low.orElse(Double.NaN) >= high.orElse(Double.NaN)) {
      keys.get("low").refuse("less than high");
    }
    double band = unit.readIfGiven(keys.get("deadband")).orElse(deadband);
    if (band < 0) {
      keys.get("deadband").refuse("zero or more");
    }
    return new SiteInput(
        id,
        keys.get("name").textOr(id),
        source,
        unit.measure(),
        unit.word(),
        high,
        low,
        band,
        keys.get("delay").durationMs(),
        isQuiet(keys));
  }

  private static boolean isQuiet(Section keys) {
    return keys.get("in_maintenance").word().orElseThrow().equals("quiet");
  }

  private static void checkWithin(Value value, OptionalDouble limit, Scale scale) {
    double fraction = scale.fractionOfValue(limit.orElse(Double.NaN));
    if (fraction < 0 || fraction > 1) {
      value.refuse("a value within the input's range");
    }
  }

  private SiteOutput output(Value item) {
    Section keys = item.section();
    String id = id(keys);
    Optional<Integer> source = place(keys.get("follows"), true);
    SiteUnit unit = source.map(this::unit).orElse(SiteUnit.CONTACT);
    boolean analog = !unit.equals(SiteUnit.CONTACT);
    double onAt = analog ? unit.read(keys.get("on_at")) : 1;
    double offAt = analog ? unit.read(keys.get("off_at")) : 0;
    if (onAt == offAt) {
      keys.get("off_at").refuse("another value than on_at, or the output would chatter");
    }
    if (!analog && source.isPresent()) {
      Stream.of("on_at", "off_at")
          .map(keys::get)
          .filter(Value::isGiven)
          .forEach(key -> key.report("a contact has no thresholds: the output is on while it is"));
    }
    String unknown = keys.get("when_unknown").word().orElseThrow();
    return new SiteOutput(
        id,
        context.terminals().relay(keys.get("output"), id),
        source.orElse(SiteSettings.WELL),
        onAt,
        offAt,
        keys.get("run_on").durationMs(),
        unknown.equals("hold") ? Bit.UNKNOWN : Bit.of(unknown.equals("on")));
  }

  private String id(Section keys) {
    if (keys.get("id").is(WELL)) {
      keys.get("id").report("\"well\" stands for the level of the well; choose another id");
    }
    return context.ids().claim(keys.get("id"), "site signal");
  }

  /** Of an input that has been read already. */
  private Optional<Integer> place(Value value, boolean orWell) {
    if (orWell && value.is(WELL)) {
      return Optional.of(SiteSettings.WELL);
    }
    List<String> ids = inputs.stream().map(SiteInput::id).toList();
    List<String> choices =
        Stream.concat(ids.stream(), orWell ? Stream.of(WELL) : Stream.empty()).toList();
    return value.match(
        choices.isEmpty()
            ? "the id of one of site.inputs, and there are none"
            : Words.either(choices),
        text ->
            IntStream.range(0, ids.size())
                .filter(place -> ids.get(place).equalsIgnoreCase(text))
                .boxed()
                .findFirst());
  }

  private SiteUnit unit(int place) {
    return place == SiteSettings.WELL
        ? SiteUnit.LEVEL
        : new SiteUnit(inputs.get(place).measure(), inputs.get(place).unit());
  }
}
