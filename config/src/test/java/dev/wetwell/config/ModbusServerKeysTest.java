package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.config.wiring.WordCoding.WordOrder;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModbusServerKeysTest {
  @Test
  void anEmptySectionIsReadOnlyOnLoopback() throws Exception {
    assertEquals(
        new ModbusServerSettings("127.0.0.1", 502, WordOrder.ABCD, List.of(), List.of(), Map.of()),
        read("{}"));
  }

  @Test
  void theNarrowestEntryGivesTheRole() throws Exception {
    ModbusServerSettings server =
        read(
            "{word_order: cdab, numbers: {lf: 5}, read_from: ['fd00::/8'], write_from: [{address: 10.0.0.0/23, role: engineer}, 10.0.0.7]}");
    assertEquals(WordOrder.CDAB, server.wordOrder());
    assertEquals(Map.of("LF", 5), server.numbers());
    assertFalse(server.writer(InetAddress.getByName("10.0.0.7")).orElseThrow().engineer());
    assertTrue(server.writer(InetAddress.getByName("10.0.1.255")).orElseThrow().engineer());
    assertTrue(server.mayRead(InetAddress.getByName("10.0.0.7")));
    assertTrue(server.mayRead(InetAddress.getByName("fd12::1")));
    assertFalse(server.mayRead(InetAddress.getByName("10.0.2.0")));
  }

  @Test
  void pumpsNamedLeadAndLagGetNumbersOfTheirOwnInEitherOrder() throws Exception {
    Map<Integer, String> both = pumpNumbers("lead", "lag", "{}");
    assertEquals(Map.of(14, "lead", 13, "lag"), both);
    assertEquals(both, pumpNumbers("lag", "lead", "{}"));
  }

  @Test
  void aDrawnNumberThatNobodyElseDrawsStays() throws Exception {
    assertEquals(Map.of(20, "lead", 2, "P2"), pumpNumbers("lead", "P2", "{}"));
    assertEquals(Map.of(20, "lag", 2, "P2"), pumpNumbers("lag", "P2", "{}"));
    assertEquals(Map.of(20, "lead", 2, "lag"), pumpNumbers("lead", "lag", "{numbers: {lag: 2}}"));
  }

  @Test
  void theOlderOfTwoIdsKeepsItsNumberByStatingIt() throws Exception {
    assertEquals(
        Map.of(20, "lead", 13, "lag"), pumpNumbers("lead", "lag", "{numbers: {lead: 20}}"));
    assertTrue(
        ModbusNumbering.redrawn(duplex("lead", "lag", "{}").settings(), Map.of())
            .get(0)
            .contains("numbers: {lead: 20}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{numbers: {LF: 2}}|P2 and LF would share pump number 2",
        "{numbers: {LF: 25}}|from 1 to 24",
        "{numbers: {LFF: 5}}|the nearest is LF",
        "{write_from: [scada.example]}|an IP address",
        "{write_from: [10.0.0.7/33]}|an IP address",
        "{write_from: [0.0.0.0/0]}|no login",
        "{write_from: [10.0.0.7, 10.0.0.7/32]}|already listed",
        "{write_from: [{address: 10.0.0.7, role: viewer}]}|operator or engineer",
        "{read_from: []}|1 to 32 addresses",
        "{word_order: big}|abcd, cdab"
      })
  void aMistakeIsNamed(String section, String words) {
    String told = assertThrows(BadInput.class, () -> read(section)).getMessage();
    assertTrue(told.contains("modbus_server.") && told.contains(words), told);
  }

  private static Map<Integer, String> pumpNumbers(String first, String second, String section)
      throws IOException, BadInput {
    Station station = duplex(first, second, section);
    return ModbusNumbering.PUMP.numbers(station.settings(), station.telemetry().modbus().numbers());
  }

  private static Station duplex(String first, String second, String section)
      throws IOException, BadInput {
    String text =
        Files.readString(Path.of("examples/duplex.yaml"))
            .replace("id: P2", "id: " + second)
            .replace("id: P1", "id: " + first);
    return StationFile.parse("s.yaml", text + "modbus_server: " + section);
  }

  private static ModbusServerSettings read(String section) throws IOException, BadInput {
    String text = Files.readString(Path.of("examples/highway.yaml")) + "modbus_server: " + section;
    return StationFile.parse("s.yaml", text).telemetry().modbus();
  }
}
