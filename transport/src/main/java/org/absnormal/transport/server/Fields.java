package org.absnormal.transport.server;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Subject;

/** The fields of a request. Each method throws IllegalArgumentException, naming what is wrong. */
final class Fields {
  private final Map<String, Object> values;
  private final List<String> known = new ArrayList<>();

  Fields(Map<String, Object> values) {
    this.values = values;
  }

  /** Reads a URL's query, in which all that looks like a number is one, but the prefix. */
  static Fields ofQuery(Map<String, List<String>> parameters) {
    Map<String, Object> values = new HashMap<>();
    parameters.forEach(
        (name, texts) -> {
          if (texts.size() > 1) {
            throw new IllegalArgumentException("the field " + quote(name) + " is given twice");
          }
          String text = texts.get(0);
          if (!text.isEmpty()) {
            values.put(name, name.equals("prefix") ? text : numberOrText(text));
          }
        });
    return new Fields(values);
  }

  /** Quotes a peer's text, cut short so that an error stays small. */
  static String quote(Object value) {
    String text = value.toString();
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  long number(String name, long byDefault, long min, long max) {
    known.add(name);
    Object value = values.get(name);
    return value == null ? byDefault : whole(name, value, min, max);
  }

  int base(String name) {
    return (int) number(name, 10, 2, Digits.MAX_BASE);
  }

  Set<Integer> bases() {
    known.add("bases");
    Object value = values.get("bases");
    if (value == null) {
      return Set.of();
    }
    if (!(value instanceof List<?> list) || list.size() > Limits.MAX_CAPITAL_BASES) {
      throw new IllegalArgumentException(
          "bases must be an array of at most " + Limits.MAX_CAPITAL_BASES + " bases");
    }
    Set<Integer> bases = new TreeSet<>();
    for (Object base : list) {
      bases.add((int) whole("a base", base == null ? "null" : base, 2, Digits.MAX_BASE));
    }
    return bases;
  }

  /** Returns the number asked for. It is read last, and any field left over is unknown. */
  Subject subjectAndNoMore(Limits limits) {
    NumberName number = numberName();
    known.add("prefix");
    int base = base("prefixBase");
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "unknown field " + quote(name) + "; the fields are " + String.join(", ", known));
      }
    }
    Object value = values.get("prefix");
    return new Subject(
        number, value == null ? Digits.of(2) : prefix(value, base, limits.maxPrefixBits(number)));
  }

  private NumberName numberName() {
    known.add("number");
    Object value = values.get("number");
    if (value == null) {
      return Protocol.DEFAULT_NUMBER;
    }
    for (NumberName name : NumberName.values()) {
      if (name.toString().equals(value)) {
        return name;
      }
    }
    throw new IllegalArgumentException(
        "number must be one of " + List.of(NumberName.values()) + ", not " + quote(value));
  }

  private static Digits prefix(Object value, int base, long maxBits) {
    if (!(value instanceof String text)) {
      throw new IllegalArgumentException("prefix must be a string, not " + quote(value));
    }
    Digits prefix;
    try {
      prefix = Digits.parse(base, text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("prefix: " + e.getMessage(), e);
    }
    long most = (long) (maxBits / Protocol.bitsPerDigit(base));
    if (prefix.length() > most) {
      throw new IllegalArgumentException(
          "prefix is too long: the server takes " + most + " digits of base " + base);
    }
    return prefix;
  }

  /** JavaScript has only doubles, so 1e6 and 5.0 are whole numbers too. */
  private static long whole(String name, Object value, long min, long max) {
    boolean whole =
        value instanceof Integer
            || value instanceof Long
            || ((value instanceof Double || value instanceof Float) && isWhole((Number) value));
    if (whole && value instanceof Number n && n.longValue() >= min && n.longValue() <= max) {
      return n.longValue();
    }
    String range = "from " + min + " to " + (max == Long.MAX_VALUE ? "2^63 - 1" : max);
    String given = value instanceof String ? "the text " + quote(value) : quote(value);
    throw new IllegalArgumentException(
        name + " must be a whole number " + range + ", not " + given);
  }

  private static boolean isWhole(Number value) {
    double real = value.doubleValue();
    return real == Math.rint(real) && Math.abs(real) < 0x1p63;
  }

  private static Object numberOrText(String text) {
    if (text.matches("-?[0-9]{1,18}")) {
      return Long.valueOf(text);
    }
    return text.matches("-?[0-9]+(\\.[0-9]+)?(e[0-9]+)?") ? Double.valueOf(text) : text;
  }
}
