package org.absnormal.transport.wire;

import java.util.Map;
import org.absnormal.Digits;
import org.absnormal.NumberName;

/**
 * The number that a request speaks of.
 *
 * @param prefix empty for the number that all share
 */
public record Subject(NumberName name, Digits prefix) {
  public boolean prefixed() {
    return prefix.length() > 0;
  }

  /** Returns about how many bits the prefix is worth. */
  public long prefixBits() {
    return (long) (prefix.length() * Protocol.bitsPerDigit(prefix.base()));
  }

  /**
   * Adds the fields that differ from their defaults. A server that knows only one number thus
   * serves that one, and refuses the field rather than give it in place of another.
   */
  public void addTo(Map<String, Object> request) {
    if (name != Protocol.DEFAULT_NUMBER) {
      request.put("number", name.toString());
    }
    if (prefixed()) {
      request.put("prefix", prefix.toString());
      request.put("prefixBase", prefix.base());
    }
  }
}
