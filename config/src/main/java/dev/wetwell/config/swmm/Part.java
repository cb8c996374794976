package dev.wetwell.config.swmm;

import dev.wetwell.config.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The sections of a model that bear on a pump station. */
enum Part {
  OPTIONS("option"),
  JUNCTIONS("junc"),
  OUTFALLS("outfall"),
  DIVIDERS("divider"),
  STORAGE("storage"),
  CONDUITS("conduit"),
  PUMPS("pump"),
  ORIFICES("orifice"),
  WEIRS("weir"),
  OUTLETS("outlet"),
  XSECTIONS("xsect"),
  LOSSES("loss"),
  CONTROLS("control"),
  CURVES("curve"),
  DWF("dwf");

  static final List<Part> NODES = List.of(STORAGE, JUNCTIONS, DIVIDERS, OUTFALLS);
  static final List<Part> GRAVITY_LINKS = List.of(CONDUITS, WEIRS, ORIFICES, OUTLETS);

  /** SWMM reads only this much of a heading. */
  private final String stem;

  Part(String stem) {
    this.stem = stem;
  }

  static Optional<Part> headed(String heading) {
    String name = Words.squeezed(heading);
    return Arrays.stream(values()).filter(part -> name.startsWith("[" + part.stem)).findFirst();
  }
}
