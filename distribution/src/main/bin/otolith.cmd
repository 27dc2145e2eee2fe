@echo off
rem Starts Otolith. docs\installing.md describes JAVA_HOME and OTOLITH_OPTS.
setlocal DisableDelayedExpansion
for %%i in ("%~dp0..") do set "OTOLITH_DIR=%%~fi"
set "OTOLITH_JAVA=java"
if defined JAVA_HOME set "OTOLITH_JAVA=%JAVA_HOME%\bin\java.exe"
rem JAVA_HOME is often given in quotes.
set "OTOLITH_JAVA=%OTOLITH_JAVA:"=%"
rem The server's SQLite has a native library, of which Java 24 and later would otherwise warn.
set "OTOLITH_NATIVE=--enable-native-access=ALL-UNNAMED"
set "OTOLITH_ROLE="
if "%~1"=="serve" set "OTOLITH_ROLE=-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.2 %OTOLITH_NATIVE%"
"%OTOLITH_JAVA%" "@%OTOLITH_DIR%\config\jvm.options" %OTOLITH_ROLE% %OTOLITH_OPTS% ^
  "-Dotolith.home=%OTOLITH_DIR%" ^
  "-Dlogback.configurationFile=%OTOLITH_DIR%\config\logback.xml" ^
  -cp "%OTOLITH_DIR%\lib\*" org.otolith.platform.cli.Main %*
set "OTOLITH_STATUS=%ERRORLEVEL%"
if "%OTOLITH_STATUS%"=="0" exit /b 0
rem Java 17 is the first to know that flag.
"%OTOLITH_JAVA%" %OTOLITH_NATIVE% -version >nul 2>&1
if "%ERRORLEVEL%"=="0" exit /b %OTOLITH_STATUS%
echo error: Otolith needs Java 17 or later; install it, or set JAVA_HOME 1>&2
exit /b 1
