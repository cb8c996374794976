package dev.wetwell.controller.floattest;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The floats that a test still waits for, lowest first. */
record FloatsAhead(FloatTestSettings settings, LevelSettings instruments) {

  /** Those that are down, and under this level. */
  List<FloatSettings> toRise(List<FloatProof> proofs, FloatTestScene now, double underM) {
    return those(
        place ->
            now.level().floats().wet(place).isOff()
                && !proofs.get(place).hasRisen()
                && !proofs.get(place).hasFailed()
                && proofs.get(place).statedM() < underM);
  }

  List<FloatSettings> toFall(List<FloatProof> proofs, FloatTestScene now) {
    return those(
        place ->
            now.level().floats().wet(place).isOn()
                && !proofs.get(place).hasFallen()
                && !proofs.get(place).saysHigher()
                && proofs.get(place).statedM() > settings.floorM());
  }

  /** The highest that the water may yet be let rise; where it is, if it need not. */
  double topM(List<FloatProof> proofs, FloatTestScene now) {
    double topM = now.station().levelM();
    for (FloatSettings each : toRise(proofs, now, settings.ceilingM())) {
      topM = Math.max(topM, Math.min(settings.ceilingM(), each.atM() + settings.toleranceM()));
    }
    return topM;
  }

  List<FloatProof> unseen() {
    return instruments.floats().stream().map(FloatProof::unseen).toList();
  }

  private List<FloatSettings> those(IntPredicate atPlace) {
    return IntStream.range(0, instruments.floats().size())
        .filter(atPlace)
        .mapToObj(instruments.floats()::get)
        .toList();
  }
}
