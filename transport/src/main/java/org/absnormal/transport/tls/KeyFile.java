package org.absnormal.transport.tls;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A private key in PEM. The JDK reads only PKCS #8, which is a PKCS #1 or SEC1 key in an envelope
 * that names its algorithm (RFC 5208). The certificate's public key begins with the same name.
 */
record KeyFile(Pem block) {
  private static final String PKCS8 = "PRIVATE KEY";
  private static final List<String> LABELS = List.of(PKCS8, "RSA PRIVATE KEY", "EC PRIVATE KEY");

  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_0 = {2, 1, 0};

  static KeyFile read(Path file) {
    List<Pem> keys = Pem.keys(file);
    if (keys.isEmpty()) {
      throw new IllegalArgumentException(
          file + " holds no unencrypted PKCS #8 key in PEM format, nor a PKCS #1 or SEC1 one");
    }
    Pem key = keys.get(0);
    if (key.label().startsWith("ENCRYPTED") || key.body().contains("Proc-Type:")) {
      throw new IllegalArgumentException(
          file + " holds an encrypted key; openssl pkey -in FILE decrypts it");
    }
    if (!LABELS.contains(key.label())) {
      throw new IllegalArgumentException(
          file + " holds an unsupported key: " + key.label() + " is not PKCS #8, PKCS #1 or SEC1");
    }
    if (!isWhole(key)) {
      throw new IllegalArgumentException(file + " holds a damaged key");
    }
    return new KeyFile(key);
  }

  /**
   * Returns the key, if it is of this public key's algorithm.
   *
   * @throws GeneralSecurityException if the JDK does not know that algorithm
   */
  Optional<PrivateKey> asKindOf(PublicKey publicKey) throws GeneralSecurityException {
    KeyFactory factory = KeyFactory.getInstance(publicKey.getAlgorithm());
    byte[] pkcs8 =
        block.label().equals(PKCS8)
            ? block.der()
            : element(
                SEQUENCE, VERSION_0, algorithm(publicKey), element(OCTET_STRING, block.der()));
    try {
      return Optional.of(factory.generatePrivate(new PKCS8EncodedKeySpec(pkcs8)));
    } catch (GeneralSecurityException ofAnotherKind) {
      return Optional.empty();
    }
  }

  private static boolean isWhole(Pem key) {
    try {
      ByteBuffer der = ByteBuffer.wrap(key.der());
      return der.get(0) == SEQUENCE && enter(der) == der.remaining();
    } catch (RuntimeException cutShort) {
      return false;
    }
  }

  /** Returns the first element of a SubjectPublicKeyInfo. */
  private static byte[] algorithm(PublicKey key) {
    ByteBuffer der = ByteBuffer.wrap(key.getEncoded());
    enter(der);
    int start = der.position();
    int length = enter(der);
    return Arrays.copyOfRange(der.array(), start, der.position() + length);
  }

  /** Moves past a DER element's tag and length, and returns the length. */
  private static int enter(ByteBuffer der) {
    der.get();
    int first = Byte.toUnsignedInt(der.get());
    int length = first < 0x80 ? first : 0;
    for (int i = 0x80; i < first; i++) {
      length = length << 8 | Byte.toUnsignedInt(der.get());
    }
    return length;
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream der = new ByteArrayOutputStream();
    der.write(tag);
    if (length > 0xff) {
      der.write(0x82);
      der.write(length >> 8);
    } else if (length > 0x7f) {
      der.write(0x81);
    }
    der.write(length);
    Arrays.stream(parts).forEach(der::writeBytes);
    return der.toByteArray();
  }
}
