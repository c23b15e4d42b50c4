package org.absnormal.analysis.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.absnormal.analysis.input.Inputs.gzip;
import static org.absnormal.analysis.input.Inputs.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitFileTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @Test
  void digits_eachSubscription_readsTheFileAnew(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("pi");
    var digits = DigitFile.of(path).digits();
    assertThatThrownBy(() -> digits.blockLast(PATIENCE)).isInstanceOf(InputException.class);
    Files.writeString(path, "3.14159265358979\n");
    assertThat(digits.blockLast(PATIENCE)).hasToString("14159265358979");
    assertThat(digits.blockLast(PATIENCE)).hasToString("14159265358979");
  }

  @Test
  void digits_errorThrownByTheStream_isSignalledAndClosesIt() {
    for (int length : new int[] {0, 2_000_000}) {
      AtomicBoolean closed = new AtomicBoolean();
      InputStream failing =
          new InputStream() {
            private int position;

            @Override
            public int read() {
              if (position >= length) {
                throw new OutOfMemoryError("on purpose");
              }
              return '0' + position++ % 10;
            }

            @Override
            public void close() {
              closed.set(true);
            }
          };
      assertThatThrownBy(() -> DigitFile.of("sample", failing).digits().blockLast(PATIENCE))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("on purpose");
      assertThat(closed).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', ' '",
    "'', '\n'",
    "'', '\1'",
    "'', 'word '",
    "'3.14159265358979\n', '\n'",
    "'3.14159265358979\n', 'The end\n'",
    "'1 1\n2 4\n3 1\n', '#\n'",
    "'{\"digits\":\"14\",', ' '"
  })
  void open_gzipThatExpandsWithoutDigits_isRefusedAtItsLimit(String start, String filler)
      throws IOException {
    byte[] first = gzip(start.getBytes(US_ASCII));
    byte[] member = gzip(filler.repeat((1 << 20) / filler.length()).getBytes(US_ASCII));
    List<InputStream> members = new ArrayList<>(List.of(new ByteArrayInputStream(first)));
    IntStream.range(0, 4000).forEach(i -> members.add(new ByteArrayInputStream(member)));
    AtomicLong taken = new AtomicLong();
    InputStream bomb =
        new SequenceInputStream(Collections.enumeration(members)) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            taken.addAndGet(read);
            return read;
          }
        };
    assertThatThrownBy(() -> DigitFile.of("sample", bomb).withBase(start.isEmpty() ? 2 : 10).open())
        .hasMessageContaining("the limit");
    assertThat(taken.get()).isLessThan(100L * member.length);
  }
}
