package org.absnormal.analysis.verify;

import java.util.function.Consumer;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Verifier.Progress;
import org.absnormal.analysis.verify.Verifier.Stage;

/** What a {@link Verifier} has been told. */
record Settings(
    NumberName number,
    Digits prefix,
    Sampling sampling,
    boolean runsGenerator,
    Consumer<Progress> listener) {

  Settings withPrefix(Digits other) {
    return new Settings(number, other, sampling, runsGenerator, listener);
  }

  Settings withSampling(Sampling other) {
    return new Settings(number, prefix, other, runsGenerator, listener);
  }

  Settings withoutGenerator() {
    return new Settings(number, prefix, sampling, false, listener);
  }

  Settings withListener(Consumer<Progress> other) {
    return new Settings(number, prefix, sampling, runsGenerator, other);
  }

  void report(Stage stage, long done, long total) {
    listener.accept(new Progress(stage, done, total));
  }
}
