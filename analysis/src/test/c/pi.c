/* Writes the first BYTES bytes of pi's bits after the point. Link with -lmpfr -lgmp. */
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>
#include <mpfr.h>

int main(int argc, char **argv) {
  long bytes = argc == 2 ? atol(argv[1]) : 0;
  if (bytes <= 0) {
    fputs("usage: pi BYTES\n", stderr);
    return 2;
  }
  /* Rounded down to two bits before the point and those wanted after it, every bit is right. */
  mpfr_t pi;
  mpfr_init2(pi, 2 + 8 * bytes);
  mpfr_const_pi(pi, MPFR_RNDD);
  mpz_t whole;
  mpz_init(whole);
  mpfr_get_z_2exp(whole, pi);
  unsigned char *packed = mpz_export(NULL, NULL, 1, 1, 1, 0, whole);
  return fwrite(packed + 1, 1, bytes, stdout) != (size_t)bytes || fflush(stdout) != 0;
}
