package dev.wetwell.config.site;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.level.LevelReader;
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
  private static final int MAX_OUTPUTS = 16;
  private static final int LONGEST_NAME = 100;
  private static final String WELL = "well";

  /** The default deadband, as a share of the range. */
  private static final double DEADBAND = 0.01;

  private final ReaderContext context;
  private final List<SiteInput> inputs = new ArrayList<>();
  private final List<SiteOutput> outputs = new ArrayList<>();

  public SiteReader(Value value, ReaderContext context) {
    this.context = context;
    Section site = value.section("inputs", "outputs");
    for (Value item : site.get("inputs").list("inputs", 0, MAX_INPUTS)) {
      boolean analog = item.peek("range").isGiven() || item.peek("counts").isGiven();
      inputs.add(
          item.peek("of").isGiven() ? difference(item) : analog ? analog(item) : contact(item));
    }
    site.get("outputs").list("outputs", 0, MAX_OUTPUTS).forEach(item -> outputs.add(output(item)));
  }

  public SiteSettings settings() {
    return new SiteSettings(List.copyOf(inputs), List.copyOf(outputs));
  }

  /** The places of the inputs that a pump's {@code permissives} name. */
  public List<Integer> permissives(Value value) {
    List<Integer> places = new ArrayList<>();
    for (Value item :
        value.isScalar() ? List.of(value) : value.list("site inputs", 0, MAX_INPUTS)) {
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
    Section keys = item.section("id", "name", "input", "alarm", "delay");
    String id = id(keys);
    String alarm =
        keys.get("alarm").isGiven()
            ? keys.get("alarm").word(List.of("on", "off", "none")).orElse("on")
            : "on";
    return new SiteInput(
        id,
        keys.get("name").text(LONGEST_NAME, id),
        new SiteInput.Contact(
            context.terminals().contact(context.neededToRun(keys.get("input")), id)),
        Measure.NONE,
        "",
        alarm.equals("on") ? OptionalDouble.of(0.5) : OptionalDouble.empty(),
        alarm.equals("off") ? OptionalDouble.of(0.5) : OptionalDouble.empty(),
        0,
        keys.get("delay").durationMsOr(1000));
  }

  private SiteInput analog(Value item) {
    Section keys =
        item.section(
            "id", "name", "input", "signal", "counts", "range", "high", "low", "deadband", "delay");
    String id = id(keys);
    SiteUnit unit = SiteUnit.of(keys.get("range").pair("[0 %LEL, 100 %LEL]").get(1));
    Input input = context.terminals().analog(context.neededToRun(keys.get("input")), id);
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
    Section keys = item.section("id", "name", "of", "minus", "high", "low", "deadband", "delay");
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
        keys.get("name").text(LONGEST_NAME, id),
        source,
        unit.measure(),
        unit.word(),
        high,
        low,
        band,
        keys.get("delay").durationMsOr(5000));
  }

  private static void checkWithin(Value value, OptionalDouble limit, Scale scale) {
    double fraction = scale.fractionOfValue(limit.orElse(Double.NaN));
    if (fraction < 0 || fraction > 1) {
      value.refuse("a value within the input's range");
    }
  }

  private SiteOutput output(Value item) {
    Section keys =
        item.section("id", "output", "follows", "on_at", "off_at", "run_on", "when_unknown");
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
    String unknown =
        keys.get("when_unknown").isGiven()
            ? keys.get("when_unknown").word(List.of("hold", "on", "off")).orElse("hold")
            : "hold";
    return new SiteOutput(
        id,
        context.terminals().relay(context.neededToRun(keys.get("output")), id),
        source.orElse(SiteSettings.WELL),
        onAt,
        offAt,
        keys.get("run_on").durationMsOr(0),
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
