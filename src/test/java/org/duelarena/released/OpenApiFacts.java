package org.duelarena.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An OpenAPI description as lines for {@link Released}: each route, parameter and field. */
public final class OpenApiFacts {
  private final JsonNode api;
  private final List<String> facts = new ArrayList<>();

  private OpenApiFacts(JsonNode api) {
    this.api = api;
  }

  public static Stream<String> of(JsonNode api) {
    OpenApiFacts reader = new OpenApiFacts(api);
    api.get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry((method, route) -> reader.route(path + " " + method, route)));
    return reader.facts.stream();
  }

  private void route(String name, JsonNode route) {
    // One line for all that is required, so that requiring more breaks it.
    facts.add(
        name
            + " requires "
            + route
                .path("parameters")
                .valueStream()
                .filter(parameter -> parameter.path("required").asBoolean())
                .map(parameter -> parameter.get("name").asText())
                .sorted()
                .toList());
    route
        .path("parameters")
        .forEach(
            parameter ->
                schema(
                    name + " ?" + parameter.get("name").asText(), parameter.get("schema"), true));
    route
        .at("/requestBody/content")
        .forEachEntry(
            (type, body) -> schema(name + " " + type + " body", body.get("schema"), true));
    route
        .path("responses")
        .forEachEntry(
            (status, answer) -> {
              facts.add(name + " " + status);
              answer
                  .path("content")
                  .forEach(body -> schema(name + " " + status + " ", body.get("schema"), false));
            });
  }

  private void schema(String place, JsonNode given, boolean sent) {
    JsonNode schema = given.has("$ref") ? api.at(given.get("$ref").asText().substring(1)) : given;
    facts.add(
        place
            + " : "
            + schema.path("type").asText("any")
            + (sent && schema.has("required") ? " requires " + schema.get("required") : ""));
    schema.path("enum").forEach(value -> facts.add(place + " = " + value));
    schema
        .path("properties")
        .forEachEntry((field, part) -> schema(place + "." + field, part, sent));
    if (schema.has("items")) {
      schema(place + "[]", schema.get("items"), sent);
    }
  }
}
