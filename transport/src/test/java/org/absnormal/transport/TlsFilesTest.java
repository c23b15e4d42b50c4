package org.absnormal.transport;

import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.absnormal.transport.testing.Fixtures;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The certificates and keys that operators have, and what they are told of those that fail. */
class TlsFilesTest {
  @TempDir private Path directory;

  @ParameterizedTest
  @CsvSource({
    "rsa2048, RSA PRIVATE KEY",
    "rsa2048, PRIVATE KEY",
    "ecp256, EC PRIVATE KEY",
    "ecp384, EC PRIVATE KEY",
    "ed25519, PRIVATE KEY"
  })
  void key_inEachFormat_servesWithItsChain(CertificateBuilder.Algorithm algorithm, String label)
      throws Exception {
    X509Bundle root = authority("root").buildSelfSigned();
    X509Bundle leaf = leaf().algorithm(algorithm).buildIssuedBy(root);
    PrivateKeyInfo pkcs8 = PrivateKeyInfo.getInstance(leaf.getKeyPair().getPrivate().getEncoded());
    byte[] der =
        label.equals("PRIVATE KEY") ? pkcs8.getEncoded() : pkcs8.getPrivateKey().getOctets();
    // openssl ecparam -genkey writes the curve before the key.
    String key = pem("EC PARAMETERS", new byte[] {5, 0}) + pem(label, der);
    try (NumberServer server = server(chain(leaf, root), key).start();
        RemoteNumber remote =
            RemoteNumber.builder(server.tcpUri()).trust(file(chain(root))).build()) {
      assertThat(join(10, remote.runs(10, 0, 20, 20))).hasToString(DECIMALS);
    }
  }

  @Test
  void files_inUtf16_areRead() throws Exception {
    X509Bundle own = authority("own").buildSelfSigned();
    Path both = directory.resolve("both.pem");
    Files.writeString(both, chain(own) + own.getPrivateKeyPEM(), StandardCharsets.UTF_16);
    try (NumberServer server = Fixtures.server().tls(both, both).start()) {
      assertThat(server.tcpUri()).hasScheme("tls");
    }
  }

  @Test
  void certificate_expired_isServedWithAWarning() throws Exception {
    X509Bundle old =
        authority("old")
            .notBefore(Instant.parse("2020-01-01T00:00:00Z"))
            .notAfter(Instant.parse("2021-01-01T00:00:00Z"))
            .buildSelfSigned();
    List<String> log = new ArrayList<>();
    server(chain(old), old.getPrivateKeyPEM())
        .log((level, line) -> log.add(level + " " + line))
        .start()
        .close();
    assertThat(log).anyMatch(l -> l.matches("WARNING .*CN=old.* expired at 2021-01-01T00:00:00Z"));
  }

  @Test
  void chain_outOfOrder_isNamed() throws Exception {
    X509Bundle root = authority("root").buildSelfSigned();
    X509Bundle middle = authority("middle").buildIssuedBy(root);
    X509Bundle leaf = leaf().rsa2048().buildIssuedBy(middle);
    String key = leaf.getPrivateKeyPEM();
    assertRefused(chain(root, middle, leaf), key, "wrong order: the key's own certificate must");
    assertRefused(chain(leaf, root, middle), key, "wrong order: certificate 2 did not issue");
  }

  @Test
  void key_onAnUnsupportedCurve_isNamed() throws Exception {
    Provider provider = new BouncyCastleProvider();
    KeyPairGenerator keys = KeyPairGenerator.getInstance("EC", provider);
    keys.initialize(new ECGenParameterSpec("secp256k1"));
    KeyPair pair = keys.generateKeyPair();
    X500Principal name = new X500Principal("CN=test");
    byte[] certificate =
        new JcaX509v3CertificateBuilder(
                name, BigInteger.ONE, new Date(0), new Date(1L << 42), name, pair.getPublic())
            .build(
                new JcaContentSignerBuilder("SHA256withECDSA")
                    .setProvider(provider)
                    .build(pair.getPrivate()))
            .getEncoded();
    assertRefused(
        pem("CERTIFICATE", certificate),
        pem("PRIVATE KEY", pair.getPrivate().getEncoded()),
        "unsupported key, EC on secp256k1");
  }

  @Test
  void key_encryptedDamagedOrForeign_isNamed() throws Exception {
    X509Bundle own = authority("own").buildSelfSigned();
    byte[] der = own.getKeyPair().getPrivate().getEncoded();
    String legacy = pem("EC PRIVATE KEY", der).replaceFirst("\n", "\nProc-Type: 4,ENCRYPTED\n");
    assertRefused(chain(own), pem("ENCRYPTED PRIVATE KEY", der), "an encrypted key");
    assertRefused(chain(own), legacy, "an encrypted key");
    assertRefused(chain(own), pem("OPENSSH PRIVATE KEY", der), "unsupported key: OPENSSH");
    assertRefused(chain(own), pem("PRIVATE KEY", new byte[] {0x30, 9, 1}), "a damaged key");
    String rsa = authority("other").rsa2048().buildSelfSigned().getPrivateKeyPEM();
    assertRefused(chain(own), rsa, "is not the key of");
  }

  private void assertRefused(String chain, String key, String cause) throws IOException {
    assertThatIllegalArgumentException()
        .isThrownBy(server(chain, key)::start)
        .withMessageContaining(cause);
  }

  private NumberServer.Builder server(String chain, String key) throws IOException {
    return Fixtures.server().tls(file(chain), file(key));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(directory, "", ".pem"), text);
  }

  private static CertificateBuilder authority(String name) {
    return new CertificateBuilder().subject("CN=" + name).setIsCertificateAuthority(true);
  }

  private static CertificateBuilder leaf() {
    return new CertificateBuilder().subject("CN=leaf").addSanIpAddress("127.0.0.1");
  }

  private static String chain(X509Bundle... bundles) {
    return String.join("", List.of(bundles).stream().map(X509Bundle::getCertificatePEM).toList());
  }

  private static String pem(String label, byte[] der) {
    String body = Base64.getMimeEncoder().encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }
}
