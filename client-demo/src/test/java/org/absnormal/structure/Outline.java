package org.absnormal.structure;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes what a program can see of a class, as Java source that compiles and does nothing. */
final class Outline {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;
  private static final int SHOWN = VISIBLE | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;
  private static final Set<Class<?>> IMPLIED = Set.of(Object.class, Record.class, Enum.class);

  private Outline() {}

  static boolean isVisible(int modifiers) {
    return (modifiers & VISIBLE) != 0;
  }

  static String of(Class<?> type) {
    String inScope = "(?<![\\w.])(java\\.lang|" + Pattern.quote(type.getPackageName()) + ")\\.";
    String body = type(type).replace('$', '.').replaceAll(inScope + "(?=[A-Z])", "");
    return "package " + type.getPackageName() + ";\n\n" + body;
  }

  private static String type(Class<?> type) {
    List<String> members = new ArrayList<>();
    if (type.isEnum()) {
      Stream<Enum<?>> constants = Stream.of(type.getEnumConstants()).map(each -> (Enum<?>) each);
      members.add(constants.map(Enum::name).collect(joining(", ", "", ";")));
    }
    visible(type.getDeclaredFields())
        .filter(field -> !field.isEnumConstant())
        .forEach(field -> members.add(field(field)));
    if (!type.isEnum() && !type.isRecord() && !type.isInterface()) {
      if (visible(type.getDeclaredConstructors()).findAny().isEmpty()) {
        members.add("private " + type.getSimpleName() + "() {}");
      }
    }
    visible(type.getDeclaredConstructors()).forEach(each -> members.add(constructor(each)));
    visible(type.getDeclaredMethods())
        .filter(method -> !(type.isEnum() && method.getName().matches("values|valueOf")))
        .forEach(method -> members.add(method(method)));
    Stream.of(type.getDeclaredClasses())
        .filter(nested -> isVisible(nested.getModifiers()))
        .sorted(Comparator.comparing(Class::getName))
        .forEach(nested -> members.add("\n" + type(nested).strip()));
    return (heading(type) + " {\n" + String.join("\n", members).indent(2) + "}\n")
        .replaceAll("(?m) +$", "");
  }

  private static String heading(Class<?> type) {
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String access = Modifier.toString(type.getModifiers() & VISIBLE);
    if (type.isInterface()) {
      return access + " interface " + name + list(" extends ", type.getGenericInterfaces());
    }
    String heading = Modifier.toString(type.getModifiers() & SHOWN) + " class " + name;
    if (type.isEnum()) {
      heading = access + " enum " + name;
    } else if (type.isRecord()) {
      heading = access + " record " + name + components(type);
    }
    return heading
        + (IMPLIED.contains(type.getSuperclass())
            ? ""
            : list(" extends ", type.getGenericSuperclass()))
        + list(" implements ", type.getGenericInterfaces());
  }

  private static String components(Class<?> record) {
    return Stream.of(record.getRecordComponents())
        .map(each -> each.getGenericType().getTypeName() + " " + each.getName())
        .collect(joining(", ", "(", ")"));
  }

  private static String field(Field field) {
    return "%s %s %s = %s;"
        .formatted(
            Modifier.toString(field.getModifiers() & SHOWN),
            field.getGenericType().getTypeName(),
            field.getName(),
            value(field));
  }

  private static String value(Field field) {
    Class<?> type = field.getType();
    try {
      return Modifier.isStatic(field.getModifiers()) && (type == int.class || type == long.class)
          ? field.get(null) + (type == long.class ? "L" : "")
          : nothing(type);
    } catch (IllegalAccessException e) {
      return nothing(type);
    }
  }

  private static String constructor(Constructor<?> constructor) {
    Class<?> type = constructor.getDeclaringClass();
    String start =
        Modifier.toString(constructor.getModifiers() & VISIBLE) + " " + type.getSimpleName();
    if (!type.isRecord()) {
      return start + parameters(constructor) + " {}";
    }
    Class<?>[] canonical =
        Stream.of(type.getRecordComponents()).map(each -> each.getType()).toArray(Class<?>[]::new);
    return Arrays.equals(canonical, constructor.getParameterTypes())
        ? start + " {}"
        : start
            + parameters(constructor)
            + Stream.of(canonical).map(Outline::nothing).collect(joining(", ", " { this(", "); }"));
  }

  private static String method(Method method) {
    return Stream.of(
            Modifier.toString(method.getModifiers() & SHOWN),
            method.isDefault() ? "default" : "",
            variables(method.getTypeParameters()),
            method.getGenericReturnType().getTypeName(),
            method.getName()
                + parameters(method)
                + (Modifier.isAbstract(method.getModifiers()) ? ";" : " { throw null; }"))
        .filter(word -> !word.isEmpty())
        .collect(joining(" "));
  }

  private static String parameters(Executable executable) {
    Type[] types = executable.getGenericParameterTypes();
    String all =
        IntStream.range(0, types.length)
            .mapToObj(i -> types[i].getTypeName() + " " + (char) ('a' + i))
            .collect(joining(", ", "(", ")"));
    return (executable.isVarArgs() ? all.replaceFirst("\\[](?= \\w\\)$)", "...") : all)
        + list(" throws ", executable.getGenericExceptionTypes());
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each.getName() + list(" extends ", each.getBounds()).replace(",", " &"))
            .collect(joining(", ", "<", ">"));
  }

  private static String list(String keyword, Type... types) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).collect(joining(", ", keyword, ""));
  }

  private static String nothing(Class<?> type) {
    if (type == boolean.class) {
      return "false";
    }
    return "(" + type.getTypeName() + ") " + (type.isPrimitive() ? "0" : "null");
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .sorted(Comparator.<M, String>comparing(Member::getName).thenComparing(Object::toString));
  }
}
