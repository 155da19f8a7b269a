package org.dgpnodes.core;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Derives independent random streams from the user's one seed. */
public final class Seeds {
  private Seeds() {}

  /** The stream for one purpose, told apart by indices such as the chain or the round. */
  public static SplittableRandom stream(long seed, String purpose, long... indices) {
    long state = mix(mix(seed) ^ purpose.hashCode());
    for (long index : indices) {
      state = mix(state ^ mix(index));
    }
    return new SplittableRandom(state);
  }

  /** The numbers 0 to count - 1 in random order. */
  public static int[] permutation(int count, RandomGenerator random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
