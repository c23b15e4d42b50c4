package org.absnormal.transport.testing;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;

/** A fresh self-signed certificate and its key, as PEM files. */
public record Certificate(Path file, Path key) {
  public static Certificate create(Path directory, String ipAddress) throws Exception {
    X509Bundle bundle =
        new CertificateBuilder()
            .subject("CN=test")
            .addSanIpAddress(ipAddress)
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    return new Certificate(
        Files.writeString(Files.createTempFile(directory, "", ".pem"), bundle.getCertificatePEM()),
        Files.writeString(Files.createTempFile(directory, "", ".key"), bundle.getPrivateKeyPEM()));
  }
}
