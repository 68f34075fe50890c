#version 330 core

flat in float stopped;
out vec4 result;

void main() { result = vec4(stopped); }
