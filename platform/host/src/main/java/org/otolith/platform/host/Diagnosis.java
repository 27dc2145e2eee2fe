package org.otolith.platform.host;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.namespace.ExecutionEnvironmentNamespace;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;
import org.osgi.resource.Requirement;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Puts the framework's reasons for a bundle's failure into a user's words. */
final class Diagnosis {
  private static final Pattern PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([^)]+)");
  private static final Pattern VERSION = Pattern.compile("version>?=([^)]+)");

  private Diagnosis() {}

  /** Returns why a bundle did not start. */
  static String ofStart(BundleContext system, Bundle bundle, BundleException failure) {
    FrameworkWiring wiring = system.getBundle().adapt(FrameworkWiring.class);
    for (Requirement need : bundle.adapt(BundleRevision.class).getRequirements(null)) {
      String resolution = need.getDirectives().get(Namespace.REQUIREMENT_RESOLUTION_DIRECTIVE);
      boolean mandatory = resolution == null || resolution.equals(Namespace.RESOLUTION_MANDATORY);
      if (mandatory
          && !need.getDirectives().containsKey(Namespace.REQUIREMENT_EFFECTIVE_DIRECTIVE)
          && wiring.findProviders(need).isEmpty()) {
        return unmet(need);
      }
    }
    return "it failed to start: " + (failure.getCause() == null ? failure : failure.getCause());
  }

  /** Returns why Declarative Services gave no service for one of a bundle's components. */
  static String ofComponents(BundleContext system, Bundle bundle) {
    ServiceComponentRuntime runtime =
        system.getService(system.getServiceReference(ServiceComponentRuntime.class));
    for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
      try {
        bundle.loadClass(component.implementationClass);
      } catch (ClassNotFoundException | LinkageError e) {
        return component.implementationClass + " cannot be loaded: " + e;
      }
      for (ComponentConfigurationDTO state : runtime.getComponentConfigurationDTOs(component)) {
        if (state.failure != null) {
          return component.implementationClass + " failed to start: " + rootCause(state.failure);
        }
      }
    }
    return "it does not supply the services that it declares";
  }

  private static String unmet(Requirement need) {
    String filter = need.getDirectives().getOrDefault(Namespace.REQUIREMENT_FILTER_DIRECTIVE, "");
    Matcher version = VERSION.matcher(filter);
    String wanted = version.find() ? " " + version.group(1) : "";
    if (need.getNamespace().equals(ExecutionEnvironmentNamespace.EXECUTION_ENVIRONMENT_NAMESPACE)) {
      return "it needs Java" + wanted + ", and this is Java " + Runtime.version().feature();
    }
    Matcher name = PACKAGE.matcher(filter);
    if (!name.find()) {
      return "it needs " + filter + ", which is not installed";
    }
    return name.group(1).startsWith("org.otolith.api")
        ? "it was built for another version of the API (%s%s); rebuild it for Otolith %s"
            .formatted(name.group(1), wanted, Installation.version())
        : "it needs the package " + name.group(1) + wanted + ", which is not installed";
  }

  private static String rootCause(String stackTrace) {
    String causedBy = "Caused by: ";
    int last = stackTrace.lastIndexOf(causedBy);
    String root = last < 0 ? stackTrace : stackTrace.substring(last + causedBy.length());
    return root.lines().findFirst().orElse("");
  }
}
