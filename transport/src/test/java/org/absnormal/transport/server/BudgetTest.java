package org.absnormal.transport.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
  private static final long CAPACITY = 16 << 20;

  private final Budget budget = new Budget(CAPACITY);

  @Test
  void take_alone_getsTheLargestShareAndNoMore() {
    Budget.Account account = budget.account();
    assertThat(account.take(Budget.largestShare(CAPACITY) + 1)).isFalse();
    assertThat(account.take(Budget.largestShare(CAPACITY))).isTrue();
    assertThat(account.take(1)).isFalse();
    account.giveBack(Budget.largestShare(CAPACITY));
    assertThat(budget.taken()).isZero();
  }

  @Test
  void take_afterManyGreedyAccounts_stillServesAModestOne() {
    for (int i = 0; i < 40; i++) {
      Budget.Account greedy = budget.account();
      while (greedy.take(1000)) {
        assertThat(budget.taken()).isLessThanOrEqualTo(CAPACITY);
      }
    }
    assertThat(budget.account().take(CAPACITY / 256)).isTrue();
  }

  @Test
  void take_nothingLeft_grantsOnlyTheFirstKilobytes() {
    Budget.Account account = new Budget(0).account();
    assertThat(account.take(4096)).isTrue();
    assertThat(account.take(1)).isFalse();
  }

  @Test
  void takeSpare_leavesHalfForTheNext_andNeverTouchesTheReserve() {
    Budget.Account account = budget.account();
    assertThat(account.takeSpare(1000, 10, 1000)).isEqualTo(50);
    assertThat(account.takeSpare(1000, 10, 1000)).isEqualTo(25);
    assertThat(account.takeSpare(3, 10, 1000)).isEqualTo(3);
    for (int i = 0; i < 1000; i++) {
      budget.account().takeSpare(Long.MAX_VALUE, 1, 1 << 20);
    }
    assertThat(budget.taken()).isLessThanOrEqualTo(CAPACITY * 3 / 4);
  }

  @ParameterizedTest
  @ValueSource(longs = {64L << 20, 256L << 20, 4L << 30, 100L << 30})
  void limits_byDefault_fitTheHeap_withRoomForEveryStreamOffered(long heap) {
    Limits limits = Limits.of(heap, OptionalLong.empty());
    long numbers = limits.shares().values().stream().mapToLong(Share::bytes).sum();
    assertThat(numbers + limits.workBytes() + limits.streamBytes() + limits.backlogBytes())
        .isLessThanOrEqualTo(heap * 3 / 4);
    long held = Budget.largestShare(limits.workBytes());
    assertThat(Work.capital(limits.maxCapitalBits(1))).isLessThanOrEqualTo(held);
    for (NumberName name : NumberName.values()) {
      Share share = limits.share(name);
      assertThat(Generator.heapNeeded(name, share.maxBits())).isLessThan(share.bytes());
      assertThat(share.maxConvertedBits()).isPositive().isEqualTo(share.maxBits());
      long prefixed = limits.maxBitsWithPrefix(name);
      assertThat(Work.gamblers(name, prefixed + 4096) + Share.conversionNeeded(prefixed))
          .isLessThanOrEqualTo(held);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {48L << 20, 256L << 20, 4L << 30})
  void limits_mostBitsOfTheFirstRelease_areStillAccepted(long heap) {
    long bits = (heap / 16 * 6 - (1 << 20)) / 36;
    Limits limits = Limits.of(heap, OptionalLong.of(bits));
    assertThat(limits.share(NumberName.LZ).maxConvertedBits()).isEqualTo(bits);
    assertThat(limits.workBytes()).isGreaterThanOrEqualTo(heap / 32 * 2);
  }

  @ParameterizedTest
  @ValueSource(longs = {256L << 20, 4L << 30})
  void limits_byDefault_giveLzNoFewerBitsThanTheFirstRelease(long heap) {
    assertThat(Limits.of(heap, OptionalLong.empty()).share(NumberName.LZ).maxBits())
        .isGreaterThanOrEqualTo((heap / 16 * 5 - (1 << 20)) / 36);
  }

  @Test
  void limits_heapOf256Mb_takesAPrefixOf100000Bits() {
    Limits limits = Limits.of(240 << 20, OptionalLong.empty());
    assertThat(limits.maxPrefixBits(NumberName.BALANCED)).isGreaterThanOrEqualTo(100_000);
  }
}
