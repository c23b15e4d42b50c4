package org.absnormal.arithmetic;

/**
 * The inner loops of {@link Fft}, in plain Java or in vector instructions.
 *
 * <p>An array holds the real parts of a polynomial's coefficients and then, {@code im} places on,
 * the imaginary parts. Residue k of a given size starts at k·size, and {@code roots} is the table
 * of {@link Twiddles} for its depth. Each loop must stay within {@link Fft#errorBound}.
 */
interface Kernel {
  /** Returns the degree of the residues that are multiplied directly: 4 or 8. */
  int leaf();

  /** Returns the words in the shorter operand from which the transform beats the schoolbook. */
  int shortestOperand();

  /**
   * Cuts words, from the second on, into balanced limbs: each is its own bits, signed, plus the top
   * bit of the limb below. The count is a multiple of the leaf, and 9 more words may be read.
   *
   * @return the sum of the limbs' squares, which is exact for a {@link Plan#BATCH}
   */
  double cut(long[] words, int width, double[] x, int at, int count);

  /** Splits the polynomial modulo X³ − i in three: modulo X + i·ω^k, where ω³ = 1. */
  void splitInThree(double[] x, int im, int size);

  /** Undoes {@link #splitInThree}, but for a factor of 3. */
  void mergeThree(double[] x, int im, int size);

  /** Splits residue k in two, modulo X − s² and X + s². */
  void splitInTwo(double[] x, int im, double[] roots, int size, int k);

  /** Undoes {@link #splitInTwo}, but for a factor of 2. */
  void mergeTwo(double[] x, int im, double[] roots, int size, int k);

  /** Splits each of these residues in four, modulo X − s, X + s, X − is and X + is. */
  void splitInFour(double[] x, int im, double[] roots, int size, int from, int to);

  /** Undoes {@link #splitInFour}, but for a factor of 4. */
  void mergeFour(double[] x, int im, double[] roots, int size, int from, int to);

  /**
   * Multiplies the four leaves of each of these residues of x by those of y.
   *
   * @param spare room for four doubles for each coefficient
   */
  void multiplyLeaves(
      double[] x, double[] y, int im, double[] roots, int from, int to, double[] spare);
}
