package org.absnormal.transport.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.TokenStreamFactory;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** JSON objects as maps of numbers, strings, lists and maps. */
public final class Json {
  private static final JSON CODEC = strict(JSON.builder());

  private Json() {}

  /** Returns an object of alternating names and values, in this order. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }

  public static byte[] write(Map<String, Object> object) {
    return write(CODEC, object);
  }

  static byte[] write(JSON codec, Map<String, Object> object) {
    try {
      return codec.asBytes(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one object. Blank text is an empty one.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static Map<String, Object> read(String text) {
    return text.isBlank() ? Map.of() : read(CODEC, "JSON", factory -> factory.createParser(text));
  }

  static Map<String, Object> read(JSON codec, String format, Input input) {
    String malformed = "malformed " + format + ": ";
    try (JsonParser parser = input.open(codec.getStreamingFactory())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException(malformed + "expected an object");
      }
      Map<String, Object> object = codec.mapFrom(parser);
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException(malformed + "there is more after the object");
      }
      return object;
    } catch (JsonProcessingException e) {
      // What Jackson adds in brackets is about its own settings.
      String cause = e.getOriginalMessage().replaceFirst(" \\(start marker at .*", "");
      throw new IllegalArgumentException(malformed + cause, e);
    } catch (IOException e) {
      throw new IllegalArgumentException(malformed + e.getMessage(), e);
    }
  }

  static JSON strict(JSON.Builder codec) {
    return codec
        .enable(JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS)
        .disable(JSON.Feature.USE_DEFERRED_MAPS)
        .build();
  }

  /** Data in memory, in the factory's format. */
  interface Input {
    JsonParser open(TokenStreamFactory factory) throws IOException;
  }
}
