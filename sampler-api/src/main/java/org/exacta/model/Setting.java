package org.exacta.model;

/** A choice that a model takes as {@code --set name=value}. */
public record Setting(String name, String description) {}
