package org.otolith.bundles.lowestoft;

import java.util.List;
import java.util.Locale;

/** What a file holds. Only its name tells: SAM's name comes first, and then older ones. */
enum Role {
  CATCH("catch in numbers", "cn", "canum"),
  STOCK_WEIGHT("weight in the stock", "sw", "west"),
  CATCH_WEIGHT("weight in the catch", "cw", "weca"),
  MATURITY("proportion mature", "mo", "matprop"),
  MORTALITY("natural mortality", "nm", "natmor"),
  F_BEFORE_SPAWNING("proportion of F before spawning", "pf", "fprop"),
  M_BEFORE_SPAWNING("proportion of M before spawning", "pm", "mprop"),
  SURVEYS("surveys", "survey", "fleet surveys tuning tun"),
  LANDED_WEIGHT("weight in the landings", "lw", "weland"),
  DISCARD_WEIGHT("weight in the discards", "dw", "wedis"),
  LANDED_FRACTION("fraction landed", "lf", "landfrac"),
  TOTAL_CATCH("total catch in weight", "la", "caton");

  private final String content;
  private final String name;
  private final String olderNames;

  Role(String content, String name, String olderNames) {
    this.content = content;
    this.name = name;
    this.olderNames = olderNames;
  }

  String content() {
    return content;
  }

  /** Returns whether each catch fleet has a file of its own. */
  boolean isOfAFishery() {
    return this == CATCH || this == CATCH_WEIGHT || isOfLandings();
  }

  /** Returns whether it only tells landings from discards, and so is of no use to a fit. */
  boolean isOfLandings() {
    return this == LANDED_WEIGHT || this == DISCARD_WEIGHT || this == LANDED_FRACTION;
  }

  List<String> names() {
    return List.of((name + " " + olderNames).split(" "));
  }

  /** Returns a sentence about a folder that has no such file. */
  String absence() {
    String older = names().get(1).toUpperCase(Locale.ROOT);
    return "no file of " + content + " (" + name + ".dat or " + older + ") is here";
  }
}
