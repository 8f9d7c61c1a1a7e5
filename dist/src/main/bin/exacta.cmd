@echo off
rem Runs Exacta from its jars.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\*"
set "OPENS="
:scan
if "%~1"=="" goto run
if "%~1"=="--master" set "JARS=%JARS%;%SPARK_HOME%\jars\*"
if "%~1"=="--master" set OPENS="@%~dp0spark.options"
shift /1
goto scan
:run
set "UNSAFE=--sun-misc-unsafe-memory-access=allow"
if defined OPENS "%JAVA%" %UNSAFE% -version >nul 2>&1 && set OPENS=%OPENS% %UNSAFE%
"%JAVA%" %OPENS% %JAVA_OPTS% -cp "%JARS%" org.exacta.cli.Main %*
exit /b %ERRORLEVEL%
