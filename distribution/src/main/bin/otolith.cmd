@echo off
rem Starts Otolith. docs\installing.md describes JAVA_HOME and OTOLITH_OPTS.
setlocal
for %%i in ("%~dp0..") do set "OTOLITH_DIR=%%~fi"
set "OTOLITH_JAVA=java"
if defined JAVA_HOME set "OTOLITH_JAVA=%JAVA_HOME%\bin\java.exe"
"%OTOLITH_JAVA%" "@%OTOLITH_DIR%\config\jvm.options" %OTOLITH_OPTS% ^
  "-Dotolith.home=%OTOLITH_DIR%" ^
  "-Dlogback.configurationFile=%OTOLITH_DIR%\config\logback.xml" ^
  -cp "%OTOLITH_DIR%\lib\*" org.otolith.platform.cli.Main %*
if %ERRORLEVEL% equ 9009 echo error: Otolith needs Java 17 or later; install it, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
