package org.absnormal.transport.server;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.jspecify.annotations.Nullable;

/** A server's shared numbers, and the limits that hold once their stores have been read. */
public record Generators(Limits limits, Map<NumberName, Generator> byName) {
  /** Opens every number, or none. Blocks while the stores are read. */
  public static Generators open(Limits planned, Map<NumberName, Path> stores, boolean readOnly) {
    Limits limits = planned;
    Map<NumberName, Generator> byName = new EnumMap<>(NumberName.class);
    try {
      for (NumberName name : NumberName.values()) {
        Path store = stores.get(name);
        Generator generator = open(limits.share(name), store, readOnly);
        long stored = generator.bitsComputed();
        if (store != null && (readOnly || stored >= limits.share(name).maxBits())) {
          // Only now is it known that no gambler needs room, and so how much conversion may have.
          generator.close();
          limits = limits.withStored(name, stored);
          generator = open(limits.share(name), store, readOnly);
        }
        byName.put(name, generator);
      }
    } catch (RuntimeException | Error e) {
      byName.values().forEach(Generator::close);
      throw e;
    }
    return new Generators(limits, byName);
  }

  private static Generator open(Share share, @Nullable Path store, boolean readOnly) {
    Generator.Builder settings =
        Generator.builder()
            .number(share.name())
            .maxBits(share.maxBits())
            .conversionHeap(share.conversionBytes())
            .keepWarm();
    if (store == null) {
      return settings.build();
    }
    return (readOnly ? settings.readOnlyStore(store) : settings.store(store)).build();
  }
}
