package dev.wetwell.config.telemetry;

import java.math.BigInteger;
import java.net.InetAddress;

/** The addresses whose first {@code bits} are those of {@code address}. */
public record Network(InetAddress address, int bits) {
  public boolean contains(InetAddress other) {
    byte[] ours = address.getAddress();
    byte[] theirs = other.getAddress();
    int free = 8 * ours.length - bits;
    return ours.length == theirs.length
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= free;
  }
}
