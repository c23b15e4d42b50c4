package org.absnormal.transport.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** One block of a PEM file: the label after BEGIN, and the text up to END. */
record Pem(String label, String body) {
  private static final Pattern BLOCK =
      Pattern.compile("-+BEGIN ([^-\\r\\n]+)-+(.*?)-{2,}END ", Pattern.DOTALL);

  /** Returns a file's private keys, in any format. */
  static List<Pem> keys(Path file) {
    return read(file, "key", "PRIVATE KEY");
  }

  private static List<Pem> read(Path file, String kind, String labelEnd) {
    String text;
    try {
      // PEM is ASCII, which UTF-16, as PowerShell writes it, only pads with zeros.
      text = Files.readString(file, ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read the TLS " + kind + " " + file, e);
    }
    return BLOCK
        .matcher(text)
        .results()
        .map(block -> new Pem(block.group(1), block.group(2)))
        .filter(block -> block.label.endsWith(labelEnd))
        .toList();
  }

  /** Returns a file's certificates in its order, at least one. */
  static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Pem block : read(file, "certificate", "CERTIFICATE")) {
      try {
        certificates.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(block.der())));
      } catch (CertificateException | IllegalArgumentException e) {
        throw new IllegalArgumentException(
            file + " holds a certificate that is damaged or unsupported: " + e.getMessage(), e);
      }
    }
    if (certificates.isEmpty()) {
      throw new IllegalArgumentException(file + " holds no certificate in PEM format");
    }
    return certificates;
  }

  byte[] der() {
    return Base64.getMimeDecoder().decode(body);
  }
}
