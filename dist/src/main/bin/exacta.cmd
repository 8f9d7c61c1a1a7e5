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
if "%~1"=="--master" set "OPENS=--add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED"
shift /1
goto scan
:run
"%JAVA%" %OPENS% %JAVA_OPTS% -cp "%JARS%" org.exacta.cli.Main %*
exit /b %ERRORLEVEL%
