/* Times GMP, on one core, writing a decimal fraction in each base from 2 to 16.
 *
 *   convert FILE      where FILE holds the digits after the point and nothing else
 *
 * Prints the seconds, and then for each base its first digits, so that the work can be checked.
 */
#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LAST_BASE = 16, SHOWN = 20 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static char *read_all(const char *path) {
  FILE *file = fopen(path, "rb");
  if (file == NULL || fseek(file, 0, SEEK_END) != 0) {
    return NULL;
  }
  size_t size = ftell(file);
  char *text = calloc(size + 1, 1);
  rewind(file);
  return text != NULL && fread(text, 1, size, file) == size ? text : NULL;
}

int main(int argc, char **argv) {
  double start = now();
  char *decimals = argc == 2 ? read_all(argv[1]) : NULL;
  mpz_t numerator, denominator, scaled;
  mpz_inits(numerator, denominator, scaled, NULL);
  if (decimals == NULL || mpz_set_str(numerator, decimals, 10) != 0) {
    fputs("usage: convert FILE, which holds decimal digits\n", stderr);
    return 1;
  }
  size_t count = strlen(decimals);
  mpz_ui_pow_ui(denominator, 10, count);

  char first[LAST_BASE + 1][SHOWN + 1] = {{0}};
  for (int base = 2; base <= LAST_BASE; base++) {
    /* The input's own base needs no conversion, so it is charged none. */
    if (base == 10) {
      strncpy(first[base], decimals, SHOWN);
      continue;
    }
    size_t length = count * log(10) / log(base);
    mpz_ui_pow_ui(scaled, base, length);
    mpz_mul(scaled, scaled, numerator);
    mpz_tdiv_q(scaled, scaled, denominator);
    char *digits = mpz_get_str(NULL, base, scaled);
    size_t zeros = length - strlen(digits);
    for (size_t i = 0; i < SHOWN && i < length; i++) {
      first[base][i] = i < zeros ? '0' : digits[i - zeros];
    }
    free(digits);
  }

  printf("%f\n", now() - start);
  for (int base = 2; base <= LAST_BASE; base++) {
    puts(first[base]);
  }
  return 0;
}
