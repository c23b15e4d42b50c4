import org.jspecify.annotations.NullMarked;

/** An absolutely normal number as a Flux. Start at {@link org.absnormal.NormalNumber}. */
@NullMarked
@SuppressWarnings("requires-transitive-automatic") // Reactor names its modules in manifests only.
module org.absnormal {
  requires transitive org.jspecify;
  requires transitive org.reactivestreams;
  requires transitive reactor.core;

  exports org.absnormal;
}
