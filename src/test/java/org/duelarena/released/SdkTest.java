package org.duelarena.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SdkTest {
  @Test
  void theSdkKeepsItsSignatures() throws IOException {
    Released.check(
        "sdk",
        new ClassFileImporter()
            .importPackages("org.duelarena.sdk").stream()
                .map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(SdkTest::facts));
  }

  private static Stream<String> facts(Class<?> type) {
    List<String> toImplement =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(Method::getName)
            .sorted()
            .toList();
    return Stream.of(
            Stream.of(type.toGenericString() + " must implement " + toImplement),
            Stream.<Executable[]>of(type.getConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> Modifier.isPublic(member.getModifiers()))
                .map(Executable::toGenericString),
            Stream.of(type.getFields()).map(java.lang.reflect.Field::toGenericString))
        .flatMap(facts -> facts);
  }
}
