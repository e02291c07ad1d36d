package org.duelarena.ui.account;

public class SignInView { public static final String ROUTE = "sign-in"; }
