package org.absnormal.transport.tls;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLException;

/**
 * A server's certificate chain and key, tried in a handshake.
 *
 * @param warnings what clients will object to, though the server can start
 */
public record Identity(SslContext context, List<String> warnings) {
  /** Any will do, but the JDK verifies no EdDSA signature of an empty one. */
  private static final byte MESSAGE = 1;

  public static Identity read(Path certificates, Path keyFile) {
    List<X509Certificate> chain = Pem.certificates(certificates);
    KeyFile key = KeyFile.read(keyFile);
    PublicKey first = chain.get(0).getPublicKey();
    Optional<PrivateKey> own = keyOf(chain.get(0), key);
    if (own.isEmpty()) {
      if (chain.stream().anyMatch(later -> keyOf(later, key).isPresent())) {
        throw misordered(certificates, "the key's own certificate must come first");
      }
      throw isUsable(first, key)
          ? new IllegalArgumentException(keyFile + " is not the key of " + certificates)
          : unsupported(certificates, first);
    }
    for (int i = 1; i < chain.size(); i++) {
      if (!chain
          .get(i - 1)
          .getIssuerX500Principal()
          .equals(chain.get(i).getSubjectX500Principal())) {
        throw misordered(certificates, "certificate " + (i + 1) + " did not issue the one before");
      }
    }
    SslContext context;
    try {
      context = SslContextBuilder.forServer(own.get(), chain).build();
    } catch (SSLException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IllegalArgumentException(certificates + " will not do: " + cause.getMessage(), e);
    }
    if (!Tls.shakesHands(context, chain)) {
      throw unsupported(certificates, first);
    }
    return new Identity(context, warnings(certificates, chain));
  }

  private static List<String> warnings(Path file, List<X509Certificate> chain) {
    List<String> warnings = new ArrayList<>();
    Instant now = Instant.now();
    for (X509Certificate certificate : chain) {
      String which = "the certificate " + certificate.getSubjectX500Principal() + " in " + file;
      Instant from = certificate.getNotBefore().toInstant();
      Instant until = certificate.getNotAfter().toInstant();
      if (now.isAfter(until)) {
        warnings.add(which + " expired at " + until);
      } else if (now.isBefore(from)) {
        warnings.add(which + " is not valid until " + from);
      }
    }
    return warnings;
  }

  /** Returns the key if the certificate verifies what it signs. */
  private static Optional<PrivateKey> keyOf(X509Certificate certificate, KeyFile file) {
    PublicKey publicKey = certificate.getPublicKey();
    try {
      Optional<PrivateKey> key = file.asKindOf(publicKey);
      if (key.isEmpty()) {
        return key;
      }
      Signature signature = signature(publicKey);
      byte[] signed = sign(signature, key.get());
      signature.initVerify(publicKey);
      signature.update(MESSAGE);
      return signature.verify(signed) ? key : Optional.empty();
    } catch (GeneralSecurityException e) {
      return Optional.empty();
    }
  }

  /** Returns false if the JDK cannot sign with keys of this kind. */
  private static boolean isUsable(PublicKey publicKey, KeyFile file) {
    try {
      Signature signature = signature(publicKey);
      Optional<PrivateKey> key = file.asKindOf(publicKey);
      if (key.isPresent() && describe(key.get()).equals(describe(publicKey))) {
        sign(signature, key.get());
      }
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private static byte[] sign(Signature signature, PrivateKey key) throws GeneralSecurityException {
    signature.initSign(key);
    signature.update(MESSAGE);
    return signature.sign();
  }

  private static Signature signature(PublicKey key) throws GeneralSecurityException {
    return Signature.getInstance(
        switch (key.getAlgorithm()) {
          case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
          case "EC" -> "SHA256withECDSA";
          case "DSA" -> "SHA256withDSA";
          default -> key.getAlgorithm();
        });
  }

  private static IllegalArgumentException misordered(Path file, String rule) {
    return new IllegalArgumentException("the chain in " + file + " is in the wrong order: " + rule);
  }

  private static IllegalArgumentException unsupported(Path file, PublicKey key) {
    return new IllegalArgumentException(
        file
            + " is for an unsupported key, "
            + describe(key)
            + "; use RSA of 2048 bits or more, EC on P-256, P-384 or P-521, or Ed25519");
  }

  private static String describe(Key key) {
    if (key instanceof RSAKey rsa) {
      return "RSA of " + rsa.getModulus().bitLength() + " bits";
    }
    return key instanceof ECKey ec ? "EC on " + ec.getParams() : key.getAlgorithm();
  }
}
