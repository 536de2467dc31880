package org.fieldsmith;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.expression.Family;
import org.fieldsmith.expression.Key;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.Internal;
import org.junit.jupiter.api.Test;

/** What users' programs and macros may name, against the list of what was promised. Add lines to that, but never take one out. */
class CompatibilityTest {
    private static final Path PROMISED = Path.of("src/test/resources/org/fieldsmith/promised.txt");
    private static final List<String> OFFERED = Stream.of(commands(), families(), javaApi())
            .flatMap(lines -> lines)
            .distinct()
            .sorted()
            .toList();

    @Test
    void allThatWasPromisedIsStillThere() throws IOException {
        assertThat(without(Files.readAllLines(PROMISED), OFFERED))
                .as("promised, and gone")
                .isEmpty();
    }

    @Test
    void nothingBecomesPublicUnnoticed() throws IOException {
        assertThat(String.join("\n", without(OFFERED, Files.readAllLines(PROMISED))))
                .as("lines to add to " + PROMISED)
                .isEmpty();
    }

    private static List<String> without(List<String> lines, List<String> others) {
        return lines.stream().filter(line -> !others.contains(line)).toList();
    }

    private static Stream<String> commands() {
        return Arrays.stream(Operation.values())
                .flatMap(operation -> Stream.concat(
                                Stream.of("is " + operation.title()),
                                operation.options().stream().flatMap(CompatibilityTest::spellings))
                        .map(line -> "command " + operation.verb() + " " + line));
    }

    private static Stream<String> spellings(Option option) {
        return option.choices().isEmpty()
                ? Stream.of(option.flag() + " " + option.kind())
                : option.choices().stream().map(choice -> option.flag() + "=" + choice);
    }

    private static Stream<String> families() {
        return Operation.GENERATE.options().stream()
                .flatMap(option -> option.catalogues().stream())
                .flatMap(catalogue -> catalogue.families().stream()
                        .flatMap(CompatibilityTest::keys)
                        .map(line -> catalogue.noun() + " " + line));
    }

    /** A key's place counts, as values may be given without their keys. */
    private static Stream<String> keys(Family<?> family) {
        return Stream.concat(
                Stream.of(family.name()),
                IntStream.range(0, family.keys().size()).mapToObj(place -> {
                    Key key = family.keys().get(place);
                    return family.name() + " " + place + " " + key.name()
                            + (key.need() == Key.Need.DEFAULTED ? "=" + key.example() : "");
                }));
    }

    private static Stream<String> javaApi() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.fieldsmith").stream()
                        .filter(type -> type.isAnnotatedWith(Api.class))
                        .flatMap(type -> Stream.concat(Stream.of(""), members(type))
                                .map(member ->
                                        "java " + type.getName().substring("org.fieldsmith.".length()) + member));
    }

    private static Stream<String> members(JavaClass type) {
        return type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                        && !member.isAnnotatedWith(Internal.class)
                        && !member.getName().matches("equals|hashCode|toString")
                        && !(type.isEnum() && member.getName().matches("values|valueOf")))
                .map(member -> (member.getModifiers().contains(JavaModifier.STATIC) ? "." : "#") + signature(member));
    }

    private static String signature(JavaMember member) {
        return member instanceof JavaCodeUnit code
                ? code.getRawParameterTypes().stream()
                        .map(JavaClass::getSimpleName)
                        .collect(Collectors.joining(
                                ",",
                                code.getName() + "(",
                                ") " + code.getRawReturnType().getSimpleName()))
                : member.getName() + " " + ((JavaField) member).getRawType().getSimpleName();
    }
}
