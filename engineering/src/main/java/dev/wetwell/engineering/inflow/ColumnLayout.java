package dev.wetwell.engineering.inflow;

import dev.wetwell.controller.point.PointIds;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.FileMessages;
import dev.wetwell.foundation.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold the time and the flow.
 *
 * @param quality the column after the flow, where it says whether the flow is good
 */
record ColumnLayout(TimeColumns time, Column flow, @Nullable Column quality) {
  private static final int NAMES_SHOWN = 20;

  /** As {@code wetwell export trends} calls it, without and with {@code --step}. */
  private static final List<String> EXPORTED = List.of(PointIds.INFLOW, PointIds.INFLOW + " mean");

  static ColumnLayout choose(
      Header header, @Nullable String name, FileMessages problems, FileMessages warnings)
      throws BadInput {
    List<Column> columns = header.columns();
    TimeColumns time = TimeChoice.among(columns);
    List<Column> others =
        columns.stream()
            .filter(column -> !time.parts().contains(column))
            .filter(column -> !(column.heading().isEmpty() && column.sample().isEmpty()))
            .toList();
    List<Column> flows = name == null ? likelyFlows(others) : called(others, name);
    if (flows.size() != 1) {
      throw problems.add(header.line(), "", whyNoFlow(flows, others, name)).asBadInput();
    }
    Column flow = flows.get(0);
    if (name == null && flow.isCalled(EXPORTED.get(1))) {
      warnings.add(
          header.line(), flow.label(), "means hide the peaks; --column can name another column");
    }
    Column quality =
        columns.stream()
            .skip(flow.index() + 1)
            .limit(1)
            .filter(Column::seemsQuality)
            .findFirst()
            .orElse(null);
    return new ColumnLayout(time, flow, quality);
  }

  /** By its heading, or else by its place, counted from 1. */
  private static List<Column> called(List<Column> others, String name) {
    List<Column> named = others.stream().filter(each -> each.isCalled(name)).toList();
    return named.isEmpty()
        ? others.stream().filter(each -> name.matches("(column )?" + (each.index() + 1))).toList()
        : named;
  }

  private static List<Column> likelyFlows(List<Column> others) {
    List<Column> exported =
        others.stream().filter(each -> EXPORTED.stream().anyMatch(each::isCalled)).toList();
    if (!exported.isEmpty()) {
      return exported;
    }
    if (others.stream().anyMatch(each -> each.seemsFlow() && each.namesFlow())) {
      return others.stream().filter(Column::seemsFlow).toList();
    }
    boolean anyUnit = others.stream().anyMatch(Column::seemsFlow);
    return others.stream()
        .filter(
            each ->
                each.seemsFlow()
                    || (each.mayBeFlow() && !each.seemsTime() && !(anyUnit && each.seemsCounter())))
        .toList();
  }

  private static String whyNoFlow(List<Column> flows, List<Column> others, @Nullable String name) {
    if (others.isEmpty()) {
      return "found times but no column of flows beside them";
    }
    if (others.stream().allMatch(column -> column.heading().isEmpty())) {
      return "found no header to say which column is the flow; add one, or give the column's"
          + " number with --column (a decimal comma needs semicolons between the columns)";
    }
    String choices =
        Words.either(
            (flows.isEmpty() ? others : flows)
                .stream().limit(NAMES_SHOWN).map(each -> Words.quoted(each.label())).toList());
    if (name == null) {
      return (flows.isEmpty()
              ? "no column seems to hold a flow; if one does, name it with --column: "
              : "it is not clear which column is the inflow; name it with --column: ")
          + choices;
    }
    return flows.isEmpty()
        ? "there is no column " + Words.quoted(name) + "; --column can be " + choices
        : "more than one column fits --column: "
            + choices
            + "; give the whole heading, or the column's number";
  }
}
