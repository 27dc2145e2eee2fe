package org.otolith.distribution.packing;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class that {@link java.lang.invoke.LambdaMetafactory} would for one call site. */
final class LambdaClass {
  static final String FACTORY = "of";

  private static final Type OBJECT = Type.getType(Object.class);

  private LambdaClass() {}

  /** Returns whether a call site is a plain lambda, which converts nothing but references. */
  static boolean suits(InvokeDynamicInsnNode site) {
    if (!site.bsm.getName().equals("metafactory")
        || ((Handle) site.bsmArgs[1]).getTag() == Opcodes.H_INVOKESPECIAL) {
      return false;
    }
    Handle target = (Handle) site.bsmArgs[1];
    Type method = (Type) site.bsmArgs[0];
    List<Type> given = new ArrayList<>(List.of(Type.getArgumentTypes(site.desc)));
    given.addAll(List.of(method.getArgumentTypes()));
    List<Type> wanted = parameters(target);
    for (int i = 0; i < given.size(); i++) {
      if (!areAlike(given.get(i), wanted.get(i))) {
        return false;
      }
    }
    return method.getReturnType().equals(Type.VOID_TYPE)
        || areAlike(result(target), method.getReturnType());
  }

  static ClassNode of(String name, int version, InvokeDynamicInsnNode site) {
    ClassNode lambda = new ClassNode();
    lambda.visit(
        version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    Type self = Type.getObjectType(name);
    Type[] captured = Type.getArgumentTypes(site.desc);
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);

    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor, null, null, lambda);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    for (int i = 0; i < captured.length; i++) {
      lambda.visitField(
          ACC_PRIVATE | ACC_FINAL, "captured" + i, captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "captured" + i, captured[i]);
    }
    code.returnValue();

    code = new GeneratorAdapter(ACC_STATIC, new Method(FACTORY, site.desc), null, null, lambda);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    code.returnValue();

    Type method = (Type) site.bsmArgs[0];
    forward(
        new GeneratorAdapter(
            ACC_PUBLIC, new Method(site.name, method.getDescriptor()), null, null, lambda),
        self,
        captured,
        (Handle) site.bsmArgs[1]);
    return lambda;
  }

  private static void forward(GeneratorAdapter code, Type self, Type[] captured, Handle target) {
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(result(target));
      code.dup();
    }
    List<Type> wanted = parameters(target);
    for (int i = 0; i < wanted.size(); i++) {
      if (i < captured.length) {
        code.loadThis();
        code.getField(self, "captured" + i, captured[i]);
      } else {
        code.loadArg(i - captured.length);
        cast(code, wanted.get(i));
      }
    }
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          default -> Opcodes.INVOKEVIRTUAL;
        };
    code.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    cast(code, code.getReturnType());
    code.returnValue();
  }

  /** Returns what a target takes from the stack, its receiver first. */
  private static List<Type> parameters(Handle target) {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (target.getTag() == Opcodes.H_INVOKEVIRTUAL
        || target.getTag() == Opcodes.H_INVOKEINTERFACE) {
      types.add(0, Type.getObjectType(target.getOwner()));
    }
    return types;
  }

  private static Type result(Handle target) {
    return target.getTag() == Opcodes.H_NEWINVOKESPECIAL
        ? Type.getObjectType(target.getOwner())
        : Type.getReturnType(target.getDesc());
  }

  private static void cast(GeneratorAdapter code, Type to) {
    if (isReference(to)) {
      code.checkCast(to);
    }
  }

  private static boolean areAlike(Type one, Type other) {
    return one.equals(other) || (isReference(one) && isReference(other));
  }

  private static boolean isReference(Type type) {
    return type.getSort() >= Type.ARRAY;
  }
}
