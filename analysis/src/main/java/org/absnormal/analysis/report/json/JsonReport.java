package org.absnormal.analysis.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Optional;
import org.absnormal.analysis.report.content.Wording;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.BaseAnalysis;
import org.absnormal.analysis.statistics.Chance;
import org.absnormal.analysis.statistics.Deviation;
import org.absnormal.analysis.statistics.SerialTest;
import org.absnormal.analysis.statistics.SerialTest.Difference;
import org.jspecify.annotations.Nullable;

/** The report for programs. Its fields are a published format: add to them, and change none. */
public final class JsonReport {
  private final Analysis analysis;
  private final JsonGenerator json;

  private JsonReport(Analysis analysis, JsonGenerator json) {
    this.analysis = analysis;
    this.json = json;
  }

  public static String of(Analysis analysis) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      new JsonReport(analysis, json).write();
    }
    return text.toString();
  }

  private void write() throws IOException {
    json.writeStartObject();
    json.writeStringField("name", analysis.name());
    json.writeNumberField("base", analysis.base());
    json.writeNumberField("digits", analysis.digits());
    json.writeNumberField("tests", analysis.tests());
    json.writeNumberField("threshold", analysis.threshold());
    json.writeStringField("note", Wording.rule(analysis) + " " + Wording.CAVEAT);
    json.writeArrayFieldStart("bases");
    for (BaseAnalysis one : analysis.bases()) {
      base(one);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void base(BaseAnalysis one) throws IOException {
    json.writeStartObject();
    json.writeNumberField("base", one.base());
    json.writeNumberField("digits", one.digits());
    json.writeBooleanField("flagged", analysis.isFlagged(one));
    String[] flags = analysis.flags(one).toArray(String[]::new);
    json.writeFieldName("flaggedBy");
    json.writeArray(flags, 0, flags.length);
    json.writeBooleanField("tooEven", analysis.isTooEven(one));
    json.writeNumberField("phrases", one.standing().phrases());
    json.writeNumberField("log2Capital", one.standing().log2Capital());
    json.writeNumberField("peakLog2Capital", one.peakLog2Capital());
    json.writeNumberField("discrepancy", one.discrepancy().size());
    chance("randomDiscrepancy", one.discrepancy().chance());
    json.writeFieldName("counts");
    json.writeArray(one.counts().stream().mapToLong(Long::longValue).toArray(), 0, one.base());
    json.writeArrayFieldStart("blocks");
    for (Deviation deviation : one.deviations()) {
      block(deviation, one.serialTest(deviation.block().length()));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void block(Deviation deviation, Optional<SerialTest> test) throws IOException {
    json.writeStartObject();
    json.writeNumberField("length", deviation.block().length());
    json.writeStringField("worstBlock", deviation.block().toString());
    json.writeNumberField("frequency", deviation.frequency());
    json.writeNumberField("deviation", deviation.size());
    chance("randomDeviation", deviation.chance());
    if (test.isPresent()) {
      json.writeNumberField("psiSquared", test.get().psiSquared());
      difference("firstDifference", test.get().first());
      difference("secondDifference", test.get().second());
    }
    json.writeEndObject();
  }

  private void chance(String name, Chance chance) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("low", chance.low());
    json.writeNumberField("median", chance.median());
    json.writeNumberField("high", chance.high());
    json.writeEndObject();
  }

  private void difference(String name, @Nullable Difference difference) throws IOException {
    if (difference != null) {
      json.writeObjectFieldStart(name);
      json.writeNumberField("statistic", difference.statistic());
      json.writeNumberField("degrees", difference.degrees());
      json.writeNumberField("p", difference.p());
      json.writeEndObject();
    }
  }
}
