/* What the generator is measured against, on one core. Each mode prints its seconds and a checksum.
 *
 *   baseline gmp FILE BITS BASE   writes the first BITS packed bits of FILE in BASE
 *   baseline pi BITS              computes that many bits of pi with MPFR
 */
#include <gmp.h>
#include <math.h>
#include <mpfr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The last few digits may be uncertain, so the checksum leaves them out. */
enum { UNCERTAIN = 16 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static int convert(const char *path, unsigned long bits, int base) {
  size_t size = bits / 8;
  unsigned char *bytes = malloc(size);
  FILE *file = fopen(path, "rb");
  if (bytes == NULL || file == NULL || fread(bytes, 1, size, file) != size) {
    fprintf(stderr, "cannot read %lu bits from %s\n", bits, path);
    return 1;
  }
  mpz_t value, power;
  mpz_inits(value, power, NULL);
  mpz_import(value, size, 1, 1, 0, 0, bytes);
  unsigned long count = bits / log2(base);

  double start = now();
  mpz_ui_pow_ui(power, base, count);
  mpz_mul(value, value, power);
  mpz_tdiv_q_2exp(value, value, bits);
  char *digits = mpz_get_str(NULL, base, value);
  double seconds = now() - start;

  /* Leading zeros, which GMP drops, add nothing to it. */
  unsigned checksum = 0;
  for (size_t i = 0, length = strlen(digits); i + UNCERTAIN < length; i++) {
    checksum = 31 * checksum + (digits[i] <= '9' ? digits[i] - '0' : digits[i] - 'a' + 10);
  }
  printf("%f %u\n", seconds, checksum);
  return 0;
}

static int pi(unsigned long bits) {
  mpfr_t value;
  mpfr_init2(value, bits);
  double start = now();
  mpfr_const_pi(value, MPFR_RNDZ);
  printf("%f 0\n", now() - start);
  return 0;
}

int main(int count, char **arguments) {
  if (count == 5 && strcmp(arguments[1], "gmp") == 0) {
    return convert(arguments[2], strtoul(arguments[3], NULL, 10), atoi(arguments[4]));
  }
  if (count == 3 && strcmp(arguments[1], "pi") == 0) {
    return pi(strtoul(arguments[2], NULL, 10));
  }
  fprintf(stderr, "usage: baseline gmp FILE BITS BASE | baseline pi BITS\n");
  return 2;
}
