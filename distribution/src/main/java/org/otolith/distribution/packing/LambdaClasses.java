package org.otolith.distribution.packing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each lambda in our jars a class of its own. The JVM otherwise writes one at every start,
 * which takes about a millisecond, because its class-data archive keeps no lambda of a bundle, and
 * is slow to link those that it does keep.
 */
final class LambdaClasses {
  private LambdaClasses() {}

  static void rewrite(Path root) throws IOException {
    Map<String, ClassNode> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        ClassNode node = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(node, 0);
        classes.put(node.name, node);
      }
    }
    Map<String, ClassNode> changed = new TreeMap<>();
    for (ClassNode owner : classes.values()) {
      ClassNode host =
          owner.nestHostClass == null ? owner : classes.getOrDefault(owner.nestHostClass, owner);
      for (ClassNode lambda : replaceIn(owner)) {
        // As members of the nest, they may call its private methods.
        lambda.nestHostClass = host.name;
        host.visitNestMember(lambda.name);
        List.of(owner, host, lambda).forEach(each -> changed.put(each.name, each));
      }
    }
    for (ClassNode node : changed.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      Files.write(root.resolve(node.name + ".class"), writer.toByteArray());
    }
  }

  private static List<ClassNode> replaceIn(ClassNode owner) {
    List<ClassNode> lambdas = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.suits(site)) {
          ClassNode lambda =
              LambdaClass.of(owner.name + "$$Lambda" + lambdas.size(), owner.version, site);
          method.instructions.set(
              site,
              new MethodInsnNode(
                  Opcodes.INVOKESTATIC, lambda.name, LambdaClass.FACTORY, site.desc));
          lambdas.add(lambda);
        }
      }
    }
    return lambdas;
  }
}
